using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Selecting;

/// <summary>An element that holds some text, in its content or in an attribute.</summary>
/// <param name="IsWhole">Whether it holds nothing else.</param>
internal sealed record Sighting(int Element, bool IsWhole, string? Attribute = null);

/// <summary>Finds the smallest elements that show some text, however it is split over inline tags.</summary>
internal static class TextFinder
{
    /// <summary>The likeliest first: the whole text of an element, a heading, and what is outside the site's navigation.</summary>
    public static List<Sighting> Find(Tree tree, string example)
    {
        var text = Plain(example);
        var head = tree.Descendants(Tree.Document, Tag.Head).DefaultIfEmpty(Tree.Document).First();
        Func<IEnumerable<Sighting>>[] searches =
        [
            () => InContent(tree, Tree.Document, text, StringComparison.Ordinal),
            () => InContent(tree, Tree.Document, text, StringComparison.OrdinalIgnoreCase),
            () => InContent(tree, head, text, StringComparison.OrdinalIgnoreCase),
            () => InAttributes(tree, text),
        ];
        var found = searches.Select(search => search().ToList()).FirstOrDefault(sightings => sightings.Count > 0) ?? [];
        return [.. found.OrderBy(seen => IsInNavigation(tree, seen.Element)).ThenBy(seen => !(seen.IsWhole || tree.Name(seen.Element) == "h1")).ThenBy(seen => seen.Element)];
    }

    /// <summary>Nobody types a page's curly quotes or soft hyphens.</summary>
    public static string Plain(string text) =>
        text.Replace('’', '\'').Replace('‘', '\'').Replace('“', '"').Replace('”', '"').Replace("\u00AD", "", StringComparison.Ordinal).Squish();

    private static IEnumerable<Sighting> InContent(Tree tree, int top, string text, StringComparison comparison)
    {
        var holders = new Stack<int>([top]);
        while (holders.TryPop(out var holder))
        {
            var inner = tree.ChildElements(holder).Where(child => !VisibleText.IsHidden(tree, child) && Plain(VisibleText.Of(tree, child)).Contains(text, comparison)).ToList();
            inner.ForEach(holders.Push);
            if (inner.Count == 0 && holder != top)
            {
                yield return new Sighting(holder, Plain(VisibleText.Of(tree, holder)).Length == text.Length);
            }
        }
    }

    private static IEnumerable<Sighting> InAttributes(Tree tree, string text) =>
        from node in Enumerable.Range(0, tree.End(Tree.Document))
        where tree.Kind(node) == NodeKind.Attribute && tree.Name(node) is not ("class" or "id" or "style")
        let value = Plain(tree.StringValue(node))
        where value.Contains(text, StringComparison.OrdinalIgnoreCase)
        select new Sighting(tree.Parent(node), value.Length == text.Length, tree.Name(node));

    public static bool IsInNavigation(Tree tree, int element) =>
        tree.AncestorElements(element).Any(outer => tree.Name(outer) is "nav" or "footer" || tree.Attribute(outer, "role") == "navigation");
}
