using System.Text;
using ScriptCrawler.Host.Tests.Commands;
using ScriptCrawler.Selectors;

namespace ScriptCrawler.Host.Tests.Recordings;

public sealed class RecordingTests : CommandTest
{
    private const string Script = """
        Start("SITE/");
        Rule(Links(allow: "/[ab]$"), page => page.Emit(new { title = page.Css("h1").Text(), bytes = page.Body.Length }));
        """;

    public RecordingTests()
    {
        Site["/"] = Reply.Links("/a", "/b", "/c");
        Site.On("/a", hit => Reply.Bytes(Encoding.Latin1.GetBytes("<h1>Café</h1>\n<h2>Open</h2>\n"), "text/html; charset=latin1", $"Date: {hit.Attempt}"));
        Site["/b"] = Reply.Html("<h1>Bar</h1>\r\n");
    }

    [Fact]
    public async Task A_recording_is_the_same_each_time_and_replays_offline_after_a_move_and_a_CRLF_checkout()
    {
        await RecordAsync(Script);
        var first = Files();
        Folder.Write("spider.recording/notes.txt", "mine");
        await RecordAsync(Script);
        Assert.Equal("mine", Folder.Read("spider.recording/notes.txt"));
        File.Delete(Folder["spider.recording/notes.txt"]);
        Assert.Equal(first, Files());

        foreach (var (name, text) in first)
        {
            Folder.Write($"moved/spider.recording/{name}", Encoding.Latin1.GetBytes(text.Replace("\r\n", "\n").Replace("\n", "\r\n")));
        }
        Save(Script, "moved/spider.csx");
        var hits = Site.Hits.Count;

        Assert.Contains("ok, 2 items from 3 pages", (await RunAsync("test", "moved/spider.csx", "-s", "Mirror=nowhere")).ExitsWith(0).Output);
        Assert.Equal(hits, Site.Hits.Count);
    }

    [Fact]
    public async Task Differences_are_shown_by_field_with_new_requests_and_pages_no_longer_reached()
    {
        await RecordAsync(Script);
        Save(Script.Replace("h1", "h2").Replace("[ab]", "[ac]"));

        var report = (await RunAsync("test", "spider")).ExitsWith(1).Output.Squish();

        Assert.Contains($"{Site.Url("/a")} title recorded: \"Café\" now: \"Open\"", report);
        Assert.Contains($"not in the recording: {Site.Url("/c")}", report);
        Assert.Contains($"no longer reached: {Site.Url("/b")}", report);
        Assert.DoesNotContain("/c", Site.Pages);
    }

    [Fact]
    public async Task A_script_error_fails_the_test_and_replaces_no_recording()
    {
        await RecordAsync(Script);
        var recorded = Files();
        Save(Script + "\nPipeline<object>(item => int.Parse(\"x\"));");

        Assert.Contains("spider.csx(3)", (await RunAsync("test", "spider")).ExitsWith(1).Output);
        (await RunAsync("test", "spider", "--record")).ExitsWith(1);
        Assert.Equal(recorded, Files());
    }

    [Fact]
    public async Task A_missing_damaged_or_newer_recording_is_explained_and_the_other_spiders_still_run()
    {
        await RecordAsync(Script);
        Func<string, string, string>[] harms =
        [
            (name, text) => name == "items.json" ? text[..^9] : text,
            (name, text) => name.StartsWith("pages", StringComparison.Ordinal) ? text[1..] : text,
            (_, text) => text.Replace("\"version\": 2", "\"version\": 3"),
        ];
        foreach (var (number, harm) in harms.Index())
        {
            Save(Script, $"s{number}.csx");
            Files().ForEach(file => Folder.Write($"s{number}.recording/{file.Name}", Encoding.Latin1.GetBytes(harm(file.Name, file.Text))));
        }
        Save(Script, "none.csx");

        var test = (await RunAsync("test", "none", "s0", "s1", "s2", "spider")).ExitsWith(2);

        Assert.Contains("none.csx has no recording yet", test.Errors);
        Assert.Contains("s0.recording is damaged (items.json: line", test.Errors);
        Assert.Contains("has changed since it was recorded", test.Errors);
        Assert.Contains("s2.recording is of version 3", test.Errors);
        Assert.Contains("1 of 5 spiders passed", test.Output);
    }

    [Fact]
    public async Task A_login_replays_with_its_options_remembered_and_none_of_its_secrets()
    {
        Site["/login?k=hush-key"] = Reply.Redirect("/a", 303, "Set-Cookie: session=hush-cookie; Path=/; Max-Age=1000", "Set-Cookie: last=poetry");
        await RecordAsync(
            """
            OnRequest(request => request.Headers["X-Api-Key"] = Arg("k"));
            Start(new Request("SITE/login?k=" + Arg("k"), Home) { Method = "POST", Body = "p=" + Arg("password") });
            void Home(Response page) => page.Emit(new { shelf = Arg("shelf"), isIn = Cookies.Get(page.Url, "session") != null, at = DateTime.Now.Ticks });
            """,
            "-a", "password=hush-word", "-a", "k=hush-key", "-a", "shelf=poetry", "-s", "Headers=Authorization: Bearer hush-token", "--ignore", "at");

        Assert.Equal("Bearer hush-token", Site.Hits[^1].Header("Authorization"));
        Assert.All(Files(), file => Assert.DoesNotContain("hush", file.Text));
        Assert.Contains("\"isIn\": true", Folder.Read("spider.recording/items.json"));
        Assert.Contains("shelf=poetry", Folder.Read("spider.recording/recording.json"));
        (await RunAsync("test", "spider")).ExitsWith(0);
        Assert.Contains("give every -a and -s again", (await RunAsync("test", "spider", "--record")).ExitsWith(2).Errors);
    }

    [Fact]
    public async Task Every_example_spider_replays_its_recording()
    {
        // A user's own spider, such as the tutorial's, may have no recording yet. In CI every spider must.
        var spiders = Directory.GetFiles(Repository.PathOf("spiders"), "*.csx")
            .Where(spider => Environment.GetEnvironmentVariable("CI") == "true" || Directory.Exists(Path.ChangeExtension(spider, ".recording")))
            .ToArray();

        var test = await RunAsync(["test", .. spiders]);

        Assert.True(test.ExitCode == 0, test.Output + test.Errors);
        Assert.Contains($"{spiders.Length} of {spiders.Length} spiders passed", test.Output);
        Assert.False(Directory.Exists(Folder["downloads"]));
    }

    private async Task RecordAsync(string script, params string[] options)
    {
        Save(script);
        (await RunAsync(["test", "spider.csx", "--record", .. options])).ExitsWith(0);
    }

    private List<(string Name, string Text)> Files() =>
    [
        .. Directory.GetFiles(Folder["spider.recording"], "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            .Select(path => (Path.GetRelativePath(Folder["spider.recording"], path), Encoding.Latin1.GetString(File.ReadAllBytes(path)))),
    ];
}
