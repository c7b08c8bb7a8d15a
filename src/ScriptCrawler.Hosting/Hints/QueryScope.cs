using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Hints;

/// <summary>Where a query was run, and whether its hints are worded for the shell or for a script.</summary>
/// <param name="from">The nodes of one page that it started from; at least one.</param>
internal sealed class QueryScope(List<Selector> from, ContentKind kind, bool isInShell = false)
{
    public ContentKind Kind => kind;

    public Tree Tree => from[0].Now().Tree;

    public Selector Root => new(new Place(Tree, Tree.Document));

    public PageNames Names => new(Tree);

    public bool IsNested => from[0].Now().Node != Tree.Document;

    public string PageVariable => isInShell ? "response" : "page";

    public string HowToRender => isInShell ? "start the shell with --render" : "set Settings.Render = true";

    public static QueryScope InShell(Response page) => new([page.Document.Root], page.Kind, isInShell: true);

    /// <summary>The matches; none when the query is not valid.</summary>
    public Selection Try(Query query)
    {
        try
        {
            var start = new Selection(from, observer: null);
            return query.IsCss ? start.Css(query.Text) : start.XPath(query.Text);
        }
        catch (ArgumentException)
        {
            return new Selection([], observer: null);
        }
    }

    /// <summary>The query as the reader would type it.</summary>
    public string Show(Query query) => isInShell
        ? query.ToString()
        : $"{(query.IsCss ? "Css" : "XPath")}(\"{query.Text.Replace(@"\", @"\\").Replace("\"", "\\\"")}\")";
}
