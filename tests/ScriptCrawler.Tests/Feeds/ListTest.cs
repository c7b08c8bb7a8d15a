using ScriptCrawler.Spiders;

namespace ScriptCrawler.Tests.Feeds;

/// <summary>A folder for list files, and a spider that reads them from beside its script.</summary>
public abstract class ListTest : IDisposable
{
    protected ListTest() => Spider = new Spider("test", new SpiderHostOptions { Log = Log, Folder = Folder.Path });

    protected TempFolder Folder { get; } = new();

    protected TestLog Log { get; } = new();

    protected Spider Spider { get; }

    protected string[] Warnings => [.. Log.Lines.Where(line => line.StartsWith("Warning: ", StringComparison.Ordinal)).Select(line => line["Warning: ".Length..])];

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected string[] Rows(string name) => [.. Spider.ReadRows(name).Select(row => row.ToString())];
}
