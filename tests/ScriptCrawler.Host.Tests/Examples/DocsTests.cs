using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Host.Tests.Examples;

/// <summary>A block marked csharp is a whole spider; one marked cs is a fragment.</summary>
public sealed class DocsTests : IDisposable
{
    private const string Tutorial = "docs/tutorial.md";
    private readonly TempFolder folder = new();

    public static TheoryData<string, int> Spiders()
    {
        var spiders = new TheoryData<string, int>();
        var pages = Directory.GetFiles(Repository.PathOf("docs"), "*.md").Concat(Directory.GetFiles(Repository.Root, "README.md"));
        foreach (var page in pages.Select(path => Path.GetRelativePath(Repository.Root, path)))
        {
            CodeBlock.In(page, "csharp").ForEach(block => spiders.Add(page, block.Line));
        }
        return spiders;
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Spiders))]
    public void A_spider_in_the_docs_compiles_with_no_warning(string page, int line)
    {
        var code = CodeBlock.In(page, "csharp").Single(block => block.Line == line).Code;

        var script = new ScriptCompiler(typeof(Spider), folder["cache"]).Compile(folder.Write("example.csx", code));

        Assert.True(script.Warnings.Count == 0, string.Join('\n', script.Warnings));
    }

    [Fact]
    public async Task The_tutorials_steps_give_as_many_items_as_it_says()
    {
        Directory.CreateSymbolicLink(folder["sites"], Repository.PathOf("spiders/sites"));
        var counts = new List<int>();

        foreach (var step in CodeBlock.In(Tutorial, "csharp"))
        {
            using var run = await CommandProcess.RunAsync(folder, "run", folder.Write("mine.csx", step.Code));
            counts.Add(run.ExitsWith(0).Items.Count);
        }

        Assert.Equal([1, 1, 15], counts);
    }

    [Fact]
    public void The_tutorials_fragments_are_from_the_real_spider()
    {
        static string Unindented(string code) => string.Join('\n', code.Split('\n', StringSplitOptions.TrimEntries));
        var spider = Unindented(File.ReadAllText(Repository.PathOf("spiders/ftn.csx")));
        var fragments = CodeBlock.In(Tutorial, "cs");

        Assert.NotEmpty(fragments);
        Assert.All(fragments, fragment => Assert.Contains(Unindented(fragment.Code), spider));
    }
}
