using System.Text;

namespace ScriptCrawler.Host.Tests.Scripting;

public sealed class CompilerTests : IDisposable
{
    private readonly ScriptFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_script_has_modern_csharp_and_the_usual_namespaces_with_no_warnings()
    {
        var script = folder.Compile("""
            #!/usr/bin/env -S scriptcrawl run
            record Book([property: JsonPropertyName("t")] string? Title);
            await Task.Delay(1, CancellationToken.None);
            List<int> numbers = [1, 2];
            Say(JsonSerializer.Serialize(new Book(Regex.Match("a12", @"\d+").Value)));
            Say(new StringBuilder().Append(numbers.Sum().ToString(CultureInfo.InvariantCulture)));
            Say(JsonNode.Parse("[7]")[0] + Path.GetExtension("a.b") + LogLevel.Warning);
            Say(HtmlAgilityPack.HtmlEntity.DeEntitize("&amp;") + System.Xml.Linq.XElement.Parse("<x/>").Name);
            dynamic late = new Headers();
            Say(late.GetType().Name);
            """);

        Assert.Equal(["{\"t\":\"12\"}", "3", "7.bWarning", "&x", "Headers"], await ScriptFolder.RunAsync(script));
        Assert.Empty(script.Warnings);
    }

    [Fact]
    public async Task The_object_that_a_run_gives_has_the_scripts_methods()
    {
        using var loaded = folder.Compile("var step = 2; int Next(int number) => number + step;").Load();

        var script = await loaded.RunAsync(new TestGlobals());

        Assert.Equal(42, script.GetType().GetMethod("Next").Invoke(script, [40]));
    }

    [Theory]
    [InlineData("utf-8", true, "\n")]
    [InlineData("utf-8", false, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    public async Task A_script_means_the_same_however_it_was_saved(string encodingName, bool mark, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] Saved(string code) => [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(code.Replace("\n", lineEnd))];
        folder.Files.Write("other.csx", Saved("#!/bin/x\nSay(\"é\");\n"));
        folder.Files.Write("main.csx", Saved("#!/bin/x\n#load \"other.csx\"\nSay(@\"笑\n话\");\n"));

        Assert.Equal(["é", "笑\n话"], await folder.RunAsync());
    }

    [Theory]
    [InlineData("main.csx")]
    [InlineData("other.csx")]
    public void A_file_in_a_legacy_code_page_is_refused_with_the_place_and_the_way_out(string name)
    {
        folder.Files.Write("main.csx", "#load \"other.csx\"");
        folder.Files.Write(name, Encoding.Latin1.GetBytes("Say(1);\nSay(\"café\");"));

        var message = folder.Failure().Message;

        Assert.StartsWith($"{name}(2,9): error: The file is not valid UTF-8", message);
        Assert.Contains("Save it as UTF-8", message);
    }

    [Fact]
    public async Task Loaded_files_are_relative_to_the_file_that_loads_them_and_run_once()
    {
        var first = folder.Files.Write("lib/first.csx", "#load \"second.csx\"\nSay(1);");
        var second = folder.Files.Write("lib/second.csx", "Say(2);");

        var script = folder.Compile("#load \"lib\\first.csx\"\n#load \"./lib/second.csx\"\nSay(0);");

        Assert.Equal(["2", "1", "0"], await ScriptFolder.RunAsync(script));
        Assert.Equal([folder.Main, first, second], script.Inputs);
    }

    [Fact]
    public async Task Files_that_load_each_other_run_once_each()
    {
        folder.Files.Write("other.csx", "#load \"main.csx\"\nvoid Other() => Say(1);");

        Assert.Equal(["1"], await folder.RunAsync("#load \"other.csx\"\nvar once = 1;\nOther();"));
    }

    [Fact]
    public void Argument_names_are_found_in_code_that_has_not_run()
    {
        folder.Files.Write("other.csx", "string Late() => Arg(fallback: \"no\", name: \"late\");");

        var script = folder.Compile("#load \"other.csx\"\nif (Arg(\"url\") == \"\") { Arg(\"pages\", \"5\"); } // Arg(\"comment\")");

        Assert.Equal(["late", "pages", "url"], script.ArgumentNames.Order());
    }

    [Fact]
    public void Warnings_are_kept_for_a_run_from_the_cache()
    {
        folder.Compile("async Task Wait() { Task.Delay(1); await Task.Yield(); }");

        Assert.StartsWith("main.csx(1,21): warning CS4014", Assert.Single(folder.Compile().Warnings));
    }

    [Theory]
    [InlineData("Say(late); var late = 1;", "main.csx(1,5): warning: late has no value yet.")]
    [InlineData("var next = late + 1; var late = 1;", "main.csx(1,12): warning: late has no value yet.")]
    [InlineData("var early = 1; Say(early);", null)]
    [InlineData("Say(Late); const int Late = 1;", null)]
    [InlineData("Func<int> get = () => late; int Get() => late; Say(nameof(late)); var late = 1;", null)]
    [InlineData("Say(1, times: 1); Say(new { times = 1 }.times); var times = 1;", null)]
    public void A_variable_that_is_used_above_the_line_that_sets_it_is_a_warning(string code, string? warning) =>
        Assert.Equal(warning, folder.Compile(code).Warnings.SingleOrDefault()?.Split('\n')[0]);

    [Fact]
    public async Task An_empty_script_runs() => Assert.Empty(await folder.RunAsync(""));
}
