using ScriptCrawler.Feeds;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Cli.Shell.CSharp;

/// <summary>What a line of C# has in scope. The names are in lower case because they read as variables.</summary>
public sealed class ShellGlobals
{
    private readonly Func<Response> openPage;

    internal ShellGlobals(Func<Response> openPage, Spider spider) => (this.openPage, this.spider) = (openPage, spider);

    /// <summary>The open page.</summary>
    public Response response => openPage();

    /// <summary>The open page, by the name that callbacks often give it, so that their lines can be pasted.</summary>
    public Response page => openPage();

    /// <summary>The spider, for its Settings, Cookies and Links(…).</summary>
    public Spider spider { get; }

    /// <inheritdoc cref="Spider.ReadUrls"/>
    public IEnumerable<string> ReadUrls(string path, string? column = null) => spider.ReadUrls(path, column);

    /// <inheritdoc cref="Spider.ReadRows"/>
    public IEnumerable<CsvRow> ReadRows(string path) => spider.ReadRows(path);
}
