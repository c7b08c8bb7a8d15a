using System.Runtime.CompilerServices;
using HtmlAgilityPack;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Agility;

/// <summary>
/// Stops HtmlAgilityPack's parser, which takes quadratic time on some misnested pages and cannot be cancelled.
/// The parser adds every node to its id index, so that index's comparer checks the time.
/// </summary>
internal sealed class ParseDeadline : EqualityComparer<string>
{
    private long deadline;

    /// <summary>Loads the page, or throws once that has taken longer than allowed.</summary>
    public static void Load(HtmlDocument document, string html, long allowedMilliseconds)
    {
        var watch = new ParseDeadline { deadline = Environment.TickCount64 + allowedMilliseconds };
        document.ParseExecuting = parsing => NodesById(parsing) = new Dictionary<string, HtmlNode>(watch);
        document.LoadHtml(html);
        watch.deadline = long.MaxValue;
    }

    public override bool Equals(string? x, string? y) => string.Equals(x, y, StringComparison.OrdinalIgnoreCase);

    public override int GetHashCode(string obj) =>
        Environment.TickCount64 <= deadline ? obj.GetHashCode(StringComparison.OrdinalIgnoreCase) : throw PageLimits.TooTangled();

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "Nodesid")]
    private static extern ref Dictionary<string, HtmlNode> NodesById(HtmlDocument document);
}
