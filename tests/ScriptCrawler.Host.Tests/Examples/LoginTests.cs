namespace ScriptCrawler.Host.Tests.Examples;

public sealed class LoginTests : IDisposable
{
    private static readonly string[] Loans =
        ["A Field Guide to Puddles|2030-03-04", "Knots for the Impatient|2030-03-11", "The Quiet Kettle|2030-03-18"];

    private readonly TempFolder folder = new();
    private readonly TestSite site = new();

    /// <summary>Serves the sample's pages as a real site would: only with the right token, password and cookies.</summary>
    public LoginTests()
    {
        var (token, visitor, member) = (Guid.NewGuid(), $"session={Guid.NewGuid()}", $"session={Guid.NewGuid()}");
        Reply ForMember(Hit hit, string page) => hit.Header("Cookie") == member ? Reply.Html(Sample(page)) : Reply.Empty(403);

        var form = Sample("login.html").Replace("sample-token", token.ToString()).Replace("/loans/", "/session");
        site["/login"] = Reply.Html(form, $"Set-Cookie: {visitor}; Path=/; HttpOnly");
        site.On("/session", hit =>
            hit.Method == "POST"
            && hit.Header("Cookie") == visitor
            && hit.BodyText == $"csrf={token}&user=ada&password=p%26%C3%A9+w&remember=on&action=sign-in"
                ? Reply.Redirect("/loans/", 303, $"Set-Cookie: {member}; Path=/; HttpOnly")
                : Reply.Html("<p class='error'>Wrong password.</p>"));
        site.On("/loans/", hit => ForMember(hit, "loans/index.html"));
        site.On("/loans/2", hit => ForMember(hit, "loans/2.html"));
    }

    public void Dispose()
    {
        site.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task It_runs_on_the_sample()
    {
        using var run = await Example.RunAsync(folder, "login");

        Assert.Equal(Loans, run.ExitsWith(0).Items.Rows("title", "due"));
    }

    [Fact]
    public async Task It_sends_the_token_and_keeps_the_session()
    {
        using var run = await SignInAsync("p&é w");

        Assert.Equal(Loans, run.ExitsWith(0).Items.Rows("title", "due"));
        Assert.Equal(["/login", "/session", "/loans/", "/loans/2"], site.Pages);
    }

    [Fact]
    public async Task A_refused_login_fails_the_run_and_keeps_the_password_out_of_the_log()
    {
        using var run = await SignInAsync("not-the-one");

        Assert.Empty(run.ExitsWith(1).Items);
        Assert.Contains("ada is not signed in. The site says: Wrong password.", run.Errors);
        Assert.DoesNotContain("not-the-one", run.Errors);
    }

    private static string Sample(string page) => File.ReadAllText(Repository.PathOf($"spiders/sites/members.example/{page}"));

    private Task<CommandProcess> SignInAsync(string password) =>
        Example.RunAsync(folder, "login", "-a", $"url={site.Url("/login")}", "-a", "user=ada", "-a", $"password={password}");
}
