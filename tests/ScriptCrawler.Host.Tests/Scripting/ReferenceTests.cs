namespace ScriptCrawler.Host.Tests.Scripting;

public sealed class ReferenceTests : IDisposable
{
    private readonly ScriptFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_library_brings_its_dependencies_and_a_new_build_of_either_is_noticed()
    {
        var inner = TestLibrary.Saying(folder.Files["lib/Inner.dll"], "Inner", "\"old\"");
        var outer = TestLibrary.Saying(folder.Files["lib/Outer.dll"], "Outer", "Inner.Word() + \"!\"", needs: inner);
        folder.Files.Write("lib/load.csx", "#r \"Outer.dll\"");
        var script = folder.Compile("#load \"lib/load.csx\"\nSay(Outer.Word());");
        Assert.Equal(["old!"], await ScriptFolder.RunAsync(script));
        Assert.Equal([outer, inner], script.Inputs.Skip(2));

        TestLibrary.Saying(inner, "Inner", "\"new\"");

        Assert.Equal(["new!"], await folder.RunAsync());
    }

    [Theory]
    [InlineData("0.0.1")]
    [InlineData("99.0.0")]
    public async Task A_script_gets_its_own_version_of_a_library_that_the_host_has(string version)
    {
        TestLibrary.Saying(folder.Files["AnyAscii.dll"], "Other", "\"mine\"", version);

        Assert.Equal(["mine"], await folder.RunAsync("#r \"AnyAscii.dll\"\nSay(Other.Word());"));
    }

    [Fact]
    public async Task A_copy_of_the_language_beside_a_library_is_not_loaded_a_second_time()
    {
        var copy = folder.Files.Write("lib/ScriptCrawler.dll", File.ReadAllBytes(typeof(Web.Headers).Assembly.Location));
        TestLibrary.Build(folder.Files["lib/Maker.dll"], "public static class Maker { public static Headers Make() => new(); }", needs: copy);

        var said = await folder.RunAsync("#r \"lib/Maker.dll\"\n#r \"lib/ScriptCrawler.dll\"\nSay(Maker.Make().GetType().Assembly.IsCollectible);");

        Assert.Equal(["False"], said);
    }

    [Fact]
    public async Task An_assembly_of_the_framework_or_the_host_is_found_by_its_name() =>
        Assert.Equal(["e"], await folder.RunAsync("#r \"System.Xml.Linq\"\n#r \"AnyAscii\"\nSay(AnyAscii.Transliteration.Transliterate(\"é\"));"));

    [Fact]
    public async Task A_directive_that_is_switched_off_is_ignored() =>
        Assert.Equal(["1"], await folder.RunAsync("#if NEVER\n#r \"gone.dll\"\n#load \"gone.csx\"\n#endif\nSay(1);"));

    [Theory]
    [InlineData("")]
    [InlineData("Say(1);")]
    public void A_file_that_is_no_assembly_is_an_error_at_its_directive(string content)
    {
        folder.Files.Write("other.dll", content);

        Assert.StartsWith("main.csx(1,4): error: other.dll is not a .NET assembly.", folder.Failure("#r \"other.dll\"").Message);
    }
}
