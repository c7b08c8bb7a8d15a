using System.Text.RegularExpressions;
using ScriptCrawler.Authoring.Repairing.Matching;
using ScriptCrawler.Authoring.Repairing.Tracing;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing;

/// <summary>A page that is not the recorded one in a new design, but another in its place.</summary>
/// <param name="IsGone">Whether the site leads elsewhere from it, as from a product that it no longer sells.</param>
internal sealed record OtherPage(string Request, string Reason, bool IsGone);

/// <summary>The pages that the site gives today, over all the runs on them, each with its recorded one.</summary>
internal sealed partial class FreshPages(SelectorTrace recorded)
{
    private readonly Dictionary<TracedPage, string> oldKeys = KeysOf(recorded);
    private readonly OrderedDictionary<string, TracedPage> pages = [];
    private readonly HashSet<string> linked = [];
    private readonly Dictionary<string, OtherPage> others = [];
    private readonly Dictionary<string, HashSet<string>> pagesOfSelector = [];

    public IEnumerable<OtherPage> Others => others.Values;

    /// <returns>Whether the run has shown anything new.</returns>
    public bool Add(SelectorTrace run)
    {
        var before = pages.Count + pagesOfSelector.Sum(selector => selector.Value.Count);
        var keys = KeysOf(run);
        foreach (var (page, key) in keys.Where(page => !pages.ContainsKey(page.Value)))
        {
            pages[key] = page;
            if (Difference(oldKeys.FirstOrDefault(old => old.Value == key).Key, page) is { } other)
            {
                others[key] = other;
            }
        }
        linked.UnionWith(keys.Where(page => !page.Key.IsRevisit).Select(page => page.Value));
        foreach (var selector in run.Selectors.Where(selector => selector.Parent is null || selector.IsMadeUp))
        {
            pagesOfSelector.TryAdd(selector.Key, []);
            pagesOfSelector[selector.Key].UnionWith(selector.Pages.Select(page => keys[page]));
        }
        return pages.Count + pagesOfSelector.Sum(selector => selector.Value.Count) > before;
    }

    public bool HasRun(TracedSelector selector) => pagesOfSelector.ContainsKey(selector.Key);

    /// <summary>The pages that a selector was run on, and those that it is run on now.</summary>
    public Scopes ScopesOf(TracedSelector selector)
    {
        var old = recorded.Pages.Where(selector.Pages.Contains).ToList();
        var keys = old.ConvertAll(page => oldKeys[page]);
        var fresh = keys.Union(pagesOfSelector.GetValueOrDefault(selector.Key) ?? [])
            .Where(key => pages.ContainsKey(key) && !others.ContainsKey(key)).ToList();
        return new Scopes(old.ConvertAll(RootOf), fresh.ConvertAll(key => RootOf(pages[key])), fresh.ConvertAll(keys.IndexOf))
        {
            MayBeEmpty = scope => !linked.Contains(fresh[scope]),
        };
    }

    private static Place RootOf(TracedPage page) => new(page.Tree, Tree.Document);

    /// <summary>A page that is asked for twice, as before and after a login, is two pages.</summary>
    private static Dictionary<TracedPage, string> KeysOf(SelectorTrace run) => run.Pages.GroupBy(page => page.Request)
        .SelectMany(same => same.Select((page, repeats) => (page, $"{repeats} {page.Request}"))).ToDictionary();

    private static string? RefusalOn(TracedPage page) =>
        new[] { Tag.Title, Tag.H1 }.SelectMany(tag => page.Tree.Descendants(Tree.Document, tag).Take(1))
        .Select(PageValues.Of(page.Tree).TextOf).FirstOrDefault(text => text.Length < 80 && Refusal().IsMatch(text));

    private OtherPage? Difference(TracedPage? old, TracedPage page)
    {
        if (old is null)
        {
            return null;
        }
        var (before, now) = (RecordIndex.LeavesOf(RootOf(old)), RecordIndex.LeavesOf(RootOf(page)));
        var kept = before.Count(now.Contains) / (double)before.Count;
        if (RefusalOn(page) is { } text && RefusalOn(old) is null)
        {
            return new OtherPage(
                page.Request, $"it says \"{text}\"", IsGone: text.Contains("not found", StringComparison.OrdinalIgnoreCase));
        }
        var heading = old.Tree.Descendants(Tree.Document, Tag.H1).Select(PageValues.Of(old.Tree).TextOf).FirstOrDefault();
        var hasHeading = heading is not null && page.Tree.DescendantElements(Tree.Document)
            .Any(element => page.Tree.Name(element) is "h1" or "h2" && PageValues.Of(page.Tree).TextOf(element) == heading);
        var isOther = kept < 0.5 || recorded.Pages.Any(other => other.Url == page.Url);
        return page.Url != old.Url && !hasHeading && isOther && LastSegment(page.Url) != LastSegment(old.Url)
            ? new OtherPage(page.Request, $"it leads to another page, {page.Url}", IsGone: true)
            : null;
    }

    private static string LastSegment(string url) => url.TrimEnd('/').Split('/')[^1];

    [GeneratedRegex("""
        ^\W*(403|404|429|500|503)\b | access\ denied | ^forbidden | just\ a\ moment | attention\ required | captcha
        | (are\ you|you\ are|not)\ (a\ )?(human|robot) | (been|request)\ blocked | checking\ your\ browser | too\ many\ requests
        | not\ found$ | (under|for)\ maintenance | service\ unavailable | unusual\ traffic
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex Refusal();
}
