using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Host.Tests.Scripting;

public sealed class CompileErrorTests : IDisposable
{
    private readonly ScriptFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Every_error_shows_its_place_its_line_and_a_mark()
    {
        folder.Files.Write("other.csx", "\n\tint count = \"笑话\" + zzzz;");

        Assert.Equal(
            """
            main.csx(2,9): error CS0029: Cannot implicitly convert type 'string' to 'int'
                int n = "one";
                        ^^^^^
            other.csx(2,21): error CS0103: The name 'zzzz' does not exist in the current context
                    int count = "笑话" + zzzz;
                                         ^^^^
            """,
            folder.Failure("#load \"other.csx\"\nint n = \"one\";").Message);
    }

    [Theory]
    [InlineData("Sya(1);", "Did you mean Say?")]
    [InlineData("say(1);", "Did you mean Say?")]
    [InlineData("var title = 1; Say(titel);", "Did you mean title?")]
    [InlineData("Say(\"a\".Lenght);", "Did you mean Length?")]
    [InlineData("Say(Arg(\"a\")?.trim());", "Did you mean Trim?")]
    [InlineData("Say(Said.Frist());", "Did you mean First?")]
    [InlineData("Say(Regex.Mach(\"a\", \"b\"));", "Did you mean Match?")]
    [InlineData("Say(1, time: 2);", "Did you mean times?")]
    [InlineData("Say(new StringBuilder { Capacty = 1 });", "Did you mean Capacity?")]
    [InlineData("void Page(Hedaers page) { }", "Did you mean Headers?")]
    [InlineData("Emit(1);", "page.Emit(…)")]
    [InlineData("class Saver { void Save() => Say(1); }", "Pass Say to the constructor of Saver")]
    [InlineData("var limit = 1; class Saver { int Most => limit; }", "Pass limit to the constructor of Saver")]
    [InlineData("static void Page() => Said.Add(\"\");", "Remove `static`")]
    [InlineData("Say(“hello”);", "curly quotes")]
    [InlineData("Say(\"hello”);", "curly quotes")]
    [InlineData("Say（\"hello\"）；", "full-width punctuation")]
    [InlineData("Say(\"/page/\\d+\");", "put @ before the string")]
    [InlineData("Say('hello');", "double quotes")]
    [InlineData("Say(\"//div[@id=\"main\"]\");", "use single quotes")]
    [InlineData("# a comment", "starts with //")]
    [InlineData("using var file = new MemoryStream();", "using (var x = …)")]
    [InlineData("static class Extras { public static int Twice(this int n) => 2 * n; }", "with no class around it")]
    [InlineData("namespace Mine { }", "Leave the namespace out")]
    [InlineData("Say(1);\n#load \"main.csx\"", "at the top of the file")]
    [InlineData("def parse(page):\n    pass", "void parse(Response page) {")]
    [InlineData("function parse(page) { }", "void parse(Response page) {")]
    [InlineData("for book in Said:", "foreach (var book in …)")]
    [InlineData("import scrapy", "needs no import")]
    [InlineData("Say(new { title: 1 });", "new { title = … }")]
    [InlineData("Say(new\n{\n    url = 1,\n    title: 1,\n});", "new { title = … }")]
    [InlineData("Say({\"title\": 1});", "new { title = … }")]
    [InlineData("Say(new { \"unit price\" = 1 });", "[\"unit price\"] = …")]
    [InlineData("Say(new { ref = 1 });", "@ref = …")]
    [InlineData("Say(new { a = 1, class = 1 });", "@class = …")]
    [InlineData("print(1);", "Console.WriteLine")]
    [InlineData("Say(\"a\".strip());", "Write Trim().")]
    [InlineData("Say(parseFloat(\"1.5\"));", "Write text.ToNumber().")]
    [InlineData("Say(DateTime.strptime(\"4 May\"));", "To read a date, write text.ToDate().")]
    [InlineData("Say(add_or_replace_parameter(\"/\", \"p\", 2));", "Write url.WithQuery(name, value).")]
    public void A_beginners_slip_gets_a_hint(string code, string hint) => Assert.Contains(hint, folder.Failure(code).Message);

    [Theory]
    [InlineData("Strat(\"http://127.0.0.1/\");", "Did you mean Start?")]
    [InlineData("Settings.Dealy = TimeSpan.Zero;", "Did you mean Delay?")]
    [InlineData("Rule(Links(restrictXpath: \"//a\"));", "Did you mean restrictXPath?")]
    [InlineData("void Page(Response page) => page.Emit(page.Xpath(\"//a\"));", "Did you mean XPath?")]
    [InlineData("class Saver { void Save() => Log.LogInformation(\"\"); }", "Pass Log to the constructor of Saver")]
    [InlineData("class Saver { int Most => Settings.Concurrency; }", "Pass Settings to the constructor of Saver")]
    [InlineData("void Page(Response page) => page.Emit(new { title = page.Css(\"h1\").Text });", "needs ( ) after its name")]
    [InlineData("void Page(Response page) => page.Emit(page.Css(\"h1\").Text.Trim());", "needs ( ) after its name")]
    [InlineData("void Page(Response page) { string title = page.Css(\"h1\"); }", "Add .Text()")]
    [InlineData("Start(\"http://127.0.0.1/\", Page()); void Page(Response page) { }", "by its name alone")]
    [InlineData("void Page(Response page) => page.Css(\".price\").ToNumber();", ".Text().ToNumber()")]
    [InlineData("void Page(Response page) => page.Json()[\"day\"].ToDate();", ".Text(\"date\").ToDate()")]
    [InlineData("void Page(Response page) => page.Json()[\"name\"].Text();", "Give a path")]
    [InlineData("Settings.Delay = 0.5;", "TimeSpan.FromSeconds(2)")]
    [InlineData("Settings.MaxTime = 60;", "TimeSpan.FromSeconds(2)")]
    [InlineData("Log.Info(\"hello\");", "Log.LogInformation(…)")]
    [InlineData("void Page(Response page) => page.FetchAsync(\"/a\").Css(\"h1\");", "Put await before FetchAsync")]
    [InlineData("void Page(Response page) { await page.FetchAsync(\"/a\"); }", "async Task Parse(Response page)")]
    public void A_slip_in_the_spider_language_gets_a_hint(string code, string hint)
    {
        var compiler = new ScriptCompiler(typeof(Spider), folder.Cache);

        Assert.Contains(hint, Assert.Throws<ScriptCompileException>(() => compiler.Compile(folder.Files.Write("main.csx", code))).Message);
    }

    [Theory]
    [InlineData("Say(qwertzuiop);")]
    [InlineData("Say(\"“quoted”\" + 1 +);")]
    [InlineData("Say(1, times: 1 +);")]
    public void No_hint_is_given_where_none_fits(string code) => Assert.Equal(3, folder.Failure(code).Message.Split('\n').Length);

    [Theory]
    [InlineData("void Page(Response page) => page.Css(\"a\").Attr(\"@href\");", "Write \"href\".")]
    [InlineData("Rule(Links(attributes: [\"href\", \"@src\"], restrictXPath: \"//a/@href\"));", "Write \"src\".")]
    [InlineData("XmlFeed(\"/feed\", \"//item\", (page, item) => { });", "Write \"item\".")]
    [InlineData("void Page(Response page) => page.Emit(new { a = page.Json()[\"@id\"], b = page.Css(\"a\").Attr(\"@click\") });", null)]
    public void A_path_where_a_plain_name_belongs_is_a_warning(string code, string? hint)
    {
        var warnings = new ScriptCompiler(typeof(Spider), folder.Cache).Compile(folder.Files.Write("main.csx", code)).Warnings;

        Assert.Equal(hint, warnings.SingleOrDefault()?.Split('\n')[^1].Trim());
    }

    [Theory]
    [InlineData("var full = site + \"/a\";", "var site = \"x\";", "other.csx(1,12): warning: site has no value yet.")]
    [InlineData("string Full() => site + \"/a\";", "var site = \"x\";", null)]
    [InlineData("/* further right than its use */ var site = \"x\";", "Say(site);", null)]
    public void A_variable_that_a_loaded_file_reads_before_it_is_set_is_a_warning(string loaded, string main, string? warning)
    {
        folder.Files.Write("other.csx", loaded);

        Assert.Equal(warning, folder.Compile($"#load \"other.csx\"\n{main}").Warnings.SingleOrDefault()?.Split('\n')[0]);
    }

    [Fact]
    public void One_slip_in_a_line_is_one_error() =>
        Assert.Single(folder.Failure("Say(“a b c”, “d”);").Message.Split('\n'), line => line.Contains("error CS"));

    [Theory]
    [InlineData("#load \"gone.csx\"", "main.csx(2,7): error", "gone.csx")]
    [InlineData("#r \"lib/gone.dll\"", "main.csx(2,4): error: Cannot read", "lib/gone.dll")]
    public void A_missing_file_is_an_error_at_its_directive_and_is_among_the_inputs(string directive, string start, string missing)
    {
        var failure = folder.Failure($"// first line\n{directive}");

        Assert.StartsWith(start, failure.Message);
        Assert.Equal([folder.Main, folder.Files[missing]], failure.Inputs);
    }

    [Fact]
    public void A_missing_script_is_named() =>
        Assert.Equal($"Cannot read the script {folder.Main}: there is no such file.", folder.Failure().Message);

    [Fact]
    public void A_file_that_is_no_script_gives_a_short_message_with_no_control_characters()
    {
        var message = folder.Failure(string.Concat(Enumerable.Repeat("\u001b[2J ) " + new string('x', 1000) + "\n", 100))).Message;

        Assert.DoesNotContain('\u001b', message);
        Assert.EndsWith("…and 75 more.", message);
        Assert.InRange(message.Length, 1, 10_000);
    }
}
