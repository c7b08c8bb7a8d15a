using System.Collections.Frozen;
using System.Text.RegularExpressions;
using ScriptCrawler.Authoring.Lists;
using ScriptCrawler.Hosting;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Studio.Pages;

/// <summary>An element, or with no <paramref name="Tag"/> a text, after its parent and its earlier siblings.</summary>
/// <param name="Id">Its number in the spider's own tree.</param>
internal sealed record CopiedNode(int Id, int Parent, string? Tag = null, string? Text = null, Dictionary<string, string>? Attributes = null, bool IsSvg = false);

/// <summary>A page as the studio shows it: its nodes if it is HTML, or else its text.</summary>
/// <param name="IsCut">Whether it is too large to be shown whole.</param>
internal sealed record ShownPage(IReadOnlyList<CopiedNode>? Nodes, string? Text, bool HasDoctype, bool IsCut);

/// <summary>
/// Copies a page's tree with only what shows: nothing that runs, sends or leads anywhere. The browser builds the copy node by
/// node and parses no markup, so it has exactly the spider's elements.
/// </summary>
internal sealed partial class PageCopy(Response page, AssetProxy assets)
{
    private const int MostNodes = 200_000;
    private const int LongestText = 200_000;

    private static readonly FrozenSet<string> LeftOut = Words(
        "script template meta base title iframe frame frameset fencedframe portal object embed applet audio video source track noembed noframes map");

    private static readonly FrozenSet<string> KeptAttributes = Words(
        "class id dir lang title alt width height colspan rowspan align valign bgcolor text color size face border cellpadding cellspacing hspace vspace "
        + "nowrap clear hidden open value placeholder checked selected disabled role media start span itemprop");

    private static readonly FrozenSet<string> SvgShapes = Words(
        "svg g path circle ellipse rect line polyline polygon text tspan defs symbol use linearGradient radialGradient stop clipPath mask");

    private readonly List<CopiedNode> nodes = [];

    private Tree Tree => page.Document.Tree;

    public ShownPage Make()
    {
        if (page.Kind != ContentKind.Html)
        {
            return page.Kind == ContentKind.Binary ? new(null, "This file is not text.", HasDoctype: true, IsCut: false)
                : new(null, Wording.Shortened(page.Text, LongestText), HasDoctype: true, page.Text.Length > LongestText);
        }
        var node = Tree.FirstElement(Tree.Document);
        for (var end = Tree.End(node); node < end && nodes.Count < MostNodes;)
        {
            node = TryCopy(node) ? Tree.ChildrenStart(node) : Tree.End(node);
        }
        return new(nodes, null, page.Text.AsSpan(0, Math.Min(page.Text.Length, 2000)).Contains("<!doctype html", StringComparison.OrdinalIgnoreCase), nodes.Count == MostNodes);
    }

    private static FrozenSet<string> Words(string words) => words.Split(' ').ToFrozenSet();

    /// <returns>Whether its children are wanted.</returns>
    private bool TryCopy(int node)
    {
        var parent = Tree.Parent(node);
        if (Tree.Kind(node) == NodeKind.Text)
        {
            var text = Tree.StringValue(node);
            nodes.Add(new CopiedNode(node, parent, Text: Tree.Name(parent) == "style" ? assets.Rewrite(text, page.Document.BaseUrl) : text));
        }
        if (!Tree.IsElement(node) || TagOf(node) is not { } tag)
        {
            return false;
        }
        var isSvg = Tree.Namespace(node) == Tag.Svg;
        nodes.Add(new CopiedNode(node, parent, tag, Attributes: AttributesOf(node, isSvg), IsSvg: isSvg));
        return true;
    }

    /// <summary>Null for an element that is left out.</summary>
    private string? TagOf(int element) => Tree.Name(element) switch
    {
        var name when Tree.Namespace(element) == Tag.Svg => SvgShapes.Contains(name) ? name : null,
        var name when LeftOut.Contains(name) => null,
        "link" when !Tree.HasWord(element, "rel", "stylesheet", StringComparison.OrdinalIgnoreCase) || Tree.HasWord(element, "rel", "alternate") => null,
        "noscript" when page.Queued.Download.Render || Tree.FirstElement(element) == Tree.None => null,
        // A form's controls could take the place of its methods, by their ids.
        "form" => "studio-form",
        var name => PlainName().IsMatch(name) ? name : "span",
    };

    private Dictionary<string, string> AttributesOf(int element, bool isSvg)
    {
        var copied = new Dictionary<string, string>();
        for (var attribute = element + 1; attribute < Tree.ChildrenStart(element); attribute++)
        {
            var (name, value) = (Tree.Name(attribute), Tree.StringValue(attribute));
            if (name == "style")
            {
                copied[name] = assets.Rewrite(value, page.Document.BaseUrl);
            }
            else if (isSvg && name is "href" or "xlink:href" && value.StartsWith('#'))
            {
                copied["href"] = value;
            }
            else if (PlainName().IsMatch(name) && (isSvg ? IsDrawing(name, value) : IsLook(name, value)))
            {
                copied[name] = value;
            }
        }
        foreach (var (name, value) in Addresses(element).Where(pair => pair.Value is not null))
        {
            copied[name] = value!;
        }
        return copied;
    }

    private static bool IsLook(string name, string value) => name.Split('-') switch
    {
        // A browser would offer to fill a password in.
        ["type"] => value.All(char.IsAsciiLetter) && !value.Equals("password", StringComparison.OrdinalIgnoreCase),
        ["data", "studio", ..] => false,
        ["data" or "aria", _, ..] => value.Length < 200,
        _ => KeptAttributes.Contains(name),
    };

    private static bool IsDrawing(string name, string value) => !name.StartsWith("on", StringComparison.OrdinalIgnoreCase) && name is not ("href" or "tabindex" or "autofocus")
        && !name.StartsWith("data-studio", StringComparison.Ordinal) && !OtherFile().IsMatch(value);

    private (string Name, string? Value)[] Addresses(int element) => Tree.HtmlTag(element) switch
    {
        // Styles select links by this attribute.
        Tag.A when Tree.HasAttribute(element, "href") => [("href", "#")],
        Tag.Link => [("rel", "stylesheet"), ("href", assets.AddressOf(Tree.Attribute(element, "href"), page.Document.BaseUrl, isStyleSheet: true))],
        Tag.Img when ImageSources.AttributeOf(Tree, element) is { } name =>
            [("src", assets.AddressOf(ImageSources.IsSet(name) ? Tree.Attribute(element, name)!.Trim().Split(' ')[0] : Tree.Attribute(element, name), page.Document.BaseUrl))],
        Tag.Img => [("src", assets.AddressOf(Tree.Attribute(element, "src"), page.Document.BaseUrl))],
        _ => [],
    };

    [GeneratedRegex(@"\A[a-zA-Z][a-zA-Z0-9_-]*\z")]
    private static partial Regex PlainName();

    [GeneratedRegex(@"url\((?!#)|\\", RegexOptions.IgnoreCase)]
    private static partial Regex OtherFile();
}
