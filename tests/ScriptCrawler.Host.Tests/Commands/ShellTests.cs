using ScriptCrawler.Host.Tests.Shell;

namespace ScriptCrawler.Host.Tests.Commands;

public sealed class ShellTests : CommandTest
{
    public ShellTests() => Site["/"] = Reply.Html(SamplePage.Html, "Set-Cookie: visit=1");

    [Fact]
    public async Task Piped_queries_get_plain_answers_without_the_compiler()
    {
        Folder.Write("my page.html", "<h1>One\e[2J</h1><p>a\nb<p>c");
        using var shell = CommandProcess.Start(Folder, "shell", "my page.html");
        shell.Input.Write("//h1/text()\n// a comment\n//h1[\ncss p::text\n//h2\ncount(//p) > 1\n");
        await Eventually.True(() => shell.Output.Contains("true"));
        if (OperatingSystem.IsLinux())
        {
            Assert.DoesNotContain("Microsoft.CodeAnalysis", File.ReadAllText($"/proc/{shell.Id}/maps"));
        }
        Assert.Equal("One[2J\na b\nc\ntrue\n", (await shell.FinishAsync()).ExitsWith(0).Output);
        Assert.Contains("is incomplete", shell.Errors);
    }

    [Fact]
    public async Task CSharp_keeps_its_variables_through_mistakes_and_follows_fetch()
    {
        Site["/tea/1"] = Reply.Html("<h1>Green</h1>") with { Status = 404 };
        var shell = await PipeAsync("""
            var prices = response.Css(".price")
                .Select(price => price.Text())
                .ToList();
            foreach (var price in prices.Take(1))
            {
                Console.WriteLine(price + "\a");
            }
            span.price
            respnse.Url
            int Deeper(int n) => Deeper(n + 1) + 1;
            Deeper(0)
            response.Css("h1"
            fetch tea/1
            response.Emit(new { Name = response.Css("h1").Text(), prices.Count })
            (await response.FetchAsync("/")).Status
            response.Css("h2").Get()
            """);
        Assert.Equal("3.50\n{\"Name\":\"Green\",\"Count\":3}\n200\nnull\n", shell.Output);
        Assert.Contains("css span.price", shell.Errors);
        Assert.Contains("Did you mean response?", shell.Errors);
        Assert.Contains("404 Not Found", shell.Errors);
        Assert.Equal("visit=1", Site.Hits.Single(hit => hit.Path == "/tea/1").Header("Cookie"));
    }

    [Fact]
    public async Task Ctrl_C_ends_an_endless_loop_and_a_hanging_fetch_but_not_the_shell()
    {
        Site["/slow"] = Reply.Stall;
        using var shell = CommandProcess.Start(Folder, "shell", Site.Url(), "-s", "HostConcurrency=1");
        shell.Input.Write("var kept = 7;\nConsole.WriteLine(\"looping\"); while (true) { }\nConsole.WriteLine(\"asleep\"); Thread.Sleep(-1);\nfetch /slow\nfetch /\nkept\n");
        await Eventually.True(() => shell.Output.Contains("looping"));
        shell.Signal("INT");
        await Eventually.True(() => shell.Output.Contains("asleep"));
        shell.Signal("INT");
        await Eventually.True(() => Site.Pages.Contains("/slow"));
        shell.Signal("INT");
        Assert.Equal("looping\nasleep\n7\n", (await shell.FinishAsync()).ExitsWith(0).Output);
        Assert.Equal(["/", "/slow", "/"], Site.Pages);
    }

    [Fact]
    public async Task Links_says_which_rule_takes_each_or_why_none_does()
    {
        Save("""
            Rule(Links(restrictCss: "#goods", deny: "2$"), Tea);
            void Tea(Response page) { }
            """);
        var lines = (await PipeAsync("links", "--spider", "spider")).Output.Replace(Site.Origin, "").Split('\n');
        Assert.Contains("/tea/1\trule 1 -> Tea", lines);
        Assert.Contains("/tea/2\tno rule: in deny (1)", lines);
        Assert.Contains("/cup.pdf\tno rule: in denyExtensions (1)", lines);
        Assert.Contains("/about\tno rule: outside the region #goods (1)", lines);
    }

    [Fact]
    public async Task View_names_its_copy_of_the_page_when_no_browser_opens()
    {
        using var shell = new CommandProcess(Folder.Path, ["shell", Site.Url()], new Dictionary<string, string> { ["BROWSER"] = "false", ["TMPDIR"] = Folder.Path });
        shell.Input.WriteLine("view");
        Assert.StartsWith($"<!doctype html><base href=\"{Site.Url()}\">", File.ReadAllText((await shell.FinishAsync()).Output.Trim()));
    }

    [Fact]
    public async Task A_first_page_that_cannot_be_had_is_an_error()
    {
        Site["/robots.txt"] = Reply.Text("User-agent: *\nDisallow: /");
        Assert.Contains("robots.txt", (await RunAsync("shell", Site.Url())).ExitsWith(1).Errors);
        Assert.Contains("There is no file gone.html", (await RunAsync("shell", "gone.html")).ExitsWith(2).Errors);
    }

    private async Task<CommandProcess> PipeAsync(string lines, params string[] options)
    {
        var shell = CommandProcess.Start(Folder, ["shell", Site.Url(), .. options]);
        shell.Input.WriteLine(lines);
        return (await shell.FinishAsync()).ExitsWith(0);
    }
}
