using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Web;

namespace ScriptCrawler.Extraction.Paging;

/// <summary>Finds the link to a list's next page. A link gets points for its words, its markup, its place and its URL.</summary>
internal sealed class NextPageFinder
{
    private const int EnoughPoints = 6;
    private const int RuledOut = -100;
    private const int AncestorsRead = 5;

    /// <summary>How many nodes may lie between two neighbouring numbers of a pager.</summary>
    private const int NumberDistance = 30;

    private readonly Document page;
    private readonly Tree tree;
    private readonly NumberedUrl here;
    private readonly string ownPlace;
    private readonly Dictionary<int, Surroundings> surroundings = [];
    private readonly WebUrl? declared;

    private NextPageFinder(Document page)
    {
        (this.page, tree, here, ownPlace) = (page, page.Tree, new NumberedUrl(page.Url), PlaceOf(page.Url));
        declared = tree.Descendants(Tree.Document, Tag.Link)
            .Where(link => tree.HasWord(link, "rel", "next", StringComparison.OrdinalIgnoreCase)).Select(TargetOf).FirstOrDefault();
    }

    private enum Surroundings
    {
        Plain,
        Pager,
        Widget,
    }

    /// <summary>The absolute URL, or null.</summary>
    public static string? Find(Document page) => new NextPageFinder(page).Find()?.Href;

    private static string SiteOf(WebUrl url) => url.Host.StartsWith("www.", StringComparison.Ordinal) ? url.Host["www.".Length..] : url.Host;

    // The same for a page's usual other spellings: http or https, www, a closing slash, parameters in another order.
    private static string PlaceOf(WebUrl url) =>
        $"{SiteOf(url)}{url.PathSpan.TrimEnd('/')}?{string.Join('&', (url.Query ?? "").Split('&', StringSplitOptions.RemoveEmptyEntries).Order(StringComparer.Ordinal))}";

    private WebUrl? Find()
    {
        var candidates = new List<(WebUrl Url, int Points)>();
        var firstPages = new HashSet<WebUrl?>();
        foreach (var node in tree.Descendants(Tree.Document, Tag.A))
        {
            var link = new PagerLink(tree, node);
            if (link.Number == 1)
            {
                firstPages.Add(TargetOf(node));
            }
            else if (OwnPoints(link) is { } points && TargetOf(node) is { } target && !link.IsDisabled && !link.IsMarkedElsewhere)
            {
                candidates.Add((target, points + ContextPoints(link, target)));
            }
        }

        candidates.RemoveAll(candidate => candidate.Points < EnoughPoints || firstPages.Contains(candidate.Url) || !LeadsOn(candidate.Url));
        var most = candidates.Count == 0 ? 0 : candidates.Max(candidate => candidate.Points);
        var best = candidates.Where(candidate => candidate.Points == most).Select(candidate => candidate.Url).Distinct().ToList();

        // Many links that say the same belong to the list's entries.
        return best.Count is 1 or 2 ? best[0] : DeclaredPage();
    }

    // Blogs also declare the following post as "next", so its URL must look like a page's.
    private WebUrl? DeclaredPage() =>
        declared is not null && LeadsOn(declared) && (page.Kind == ContentKind.Xml || StepTo(declared) >= PageStep.Likely || declared.Path == page.Url.Path) ? declared : null;

    /// <summary>Null if nothing speaks for the link.</summary>
    private int? OwnPoints(PagerLink link)
    {
        var isNamedNext = link.Label is not (LinkLabel.Elsewhere or LinkLabel.Number) && PagerWords.NextName().IsMatch(link.Names);
        var marks = (link.IsRelNext ? 4 : 0) + (isNamedNext ? 3 : 0);
        return link.Label switch
        {
            LinkLabel.NextPage => marks + 8,
            LinkLabel.Next => marks + 6,
            LinkLabel.Arrow => marks + 4,
            LinkLabel.DoubleArrow => marks + 3,
            LinkLabel.More or LinkLabel.Older => marks + 2,
            LinkLabel.Number when FollowsCurrentNumber(link) => 3,
            LinkLabel.None or LinkLabel.Unknown when marks > 0 || SurroundingsOf(link.Node) == Surroundings.Pager => marks > 0 ? marks : -1,
            LinkLabel.Other when marks > 0 => 1,
            _ => null,
        };
    }

    private int ContextPoints(PagerLink link, WebUrl target)
    {
        // A headline with rel="next" is that of the following story, unless its URL has the following page's number.
        var mayBeHeadline = link.Label is LinkLabel.Other or LinkLabel.Unknown;
        var step = StepTo(target);
        var place = SurroundingsOf(link.Node) switch
        {
            Surroundings.Widget when step != PageStep.Forward => RuledOut,
            Surroundings.Pager => link.Label == LinkLabel.More ? 4 : 3,
            _ => mayBeHeadline && step != PageStep.Forward ? RuledOut : 0,
        };
        return place + (target.Equals(declared) && !mayBeHeadline ? 4 : 0) + (SiteOf(target) == SiteOf(page.Url) ? 0 : -4) + step switch
        {
            PageStep.Forward => 5,
            PageStep.Likely when !mayBeHeadline && link.Label != LinkLabel.More => 3,
            PageStep.Jump when link.Label is LinkLabel.DoubleArrow or LinkLabel.None => -2,
            _ => 0,
        };
    }

    private bool LeadsOn(WebUrl target) => PlaceOf(target) != ownPlace && StepTo(target) != PageStep.Back;

    private PageStep StepTo(WebUrl target) => here.StepTo(new NumberedUrl(target));

    private WebUrl? TargetOf(int link) =>
        tree.Attribute(link, "href")?.Trim() is { Length: > 0 } href && href[0] != '#' ? WebUrl.Parse(href, page.BaseUrl, page.Encoding) : null;

    /// <summary>Whether the number before this one is lower by one, and is that of the page itself.</summary>
    private bool FollowsCurrentNumber(PagerLink link)
    {
        for (var node = link.Node - 1; node > Math.Max(0, link.Node - NumberDistance); node--)
        {
            if (tree.Kind(node) == NodeKind.Text && PagerWords.NumberIn(tree.Peek(node)) is { } number)
            {
                return number == link.Number - 1 && IsCurrent(node, number, link);
            }
        }

        return false;
    }

    private bool IsCurrent(int text, int number, PagerLink next)
    {
        var anchor = tree.AncestorElements(text).Take(AncestorsRead).FirstOrDefault(element => tree.HtmlTag(element) == Tag.A, Tree.None);
        if (anchor == Tree.None || TargetOf(anchor) is not { } target)
        {
            return true;
        }

        return target.Equals(page.Url) || tree.HasAttribute(anchor, "aria-current") || PagerWords.CurrentName().IsMatch(new PagerLink(tree, anchor).Names)
            || (number == (here.Number ?? 1) && TargetOf(next.Node) is { } following && StepTo(following) == PageStep.Forward);
    }

    /// <summary>What the link is in. A widget counts even around a pager, since sliders have pagers too.</summary>
    private Surroundings SurroundingsOf(int link) => tree.AncestorElements(link).Prepend(link).Take(AncestorsRead + 1)
        .TakeWhile(element => tree.HtmlTag(element) is not (Tag.Body or Tag.Html)).Max(KindOf);

    private Surroundings KindOf(int element)
    {
        if (!surroundings.TryGetValue(element, out var kind))
        {
            var names = $"{tree.Attribute(element, "class")} {tree.Attribute(element, "id")} {tree.Attribute(element, "aria-label")} {tree.Attribute(element, "aria-roledescription")}";
            surroundings[element] = kind = PagerWords.WidgetName().IsMatch(names) ? Surroundings.Widget : PagerWords.PagerName().IsMatch(names) ? Surroundings.Pager : Surroundings.Plain;
        }

        return kind;
    }
}
