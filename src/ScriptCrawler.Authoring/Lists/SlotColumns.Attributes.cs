using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Extraction.Values;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

// The columns that attributes give: links, images, and values that are not shown.
internal sealed partial class SlotColumns
{
    private static readonly string[] TellingAttributes = ["datetime", "content", "title", "alt", "aria-label", "value"];

    private IEnumerable<Column> AttributesOf(Slot slot)
    {
        var (tree, first) = slot.Places[0];
        var shown = texts.Of(slot);
        var isBlank = Array.TrueForAll(shown, text => text.Length == 0);
        var isRating = isBlank && PageLayout.Of(tree).NameWords(first).Any(word => word is "rating" or "stars" or "star");
        foreach (var name in Enumerable.Range(first + 1, tree.ChildrenStart(first) - first - 1).Select(tree.Name)
            .Where(name => TellingAttributes.Contains(name) || name.StartsWith("data-", StringComparison.Ordinal) || (name == "class" && isRating)))
        {
            var values = slot.Read((tree, element) => tree.Attribute(element, name)?.Squish());
            var appeal = name switch
            {
                _ when shown.Zip(values, IsCutFrom).Contains(true) => 1.3,
                "datetime" => DatetimeAgrees(slot) == false ? 0.05 : 1.05,
                "content" => 0.95,
                _ when isRating => 0.8,
                "title" or "aria-label" when (isBlank && slot.Key.Tag is not ("a" or "img")) || Values.Mostly(values, Values.IsTime) => 0.5,
                "title" when isBlank => 0.3,
                "alt" => 0.25,
                _ => 0.05,
            };
            yield return name == "class" && slot.Key.Class is { } common && Array.TrueForAll(values, value => value == "" || value.Split(common).Length == 2)
                ? Text(slot, Array.ConvertAll(values, value => value.Replace(common, "", StringComparison.Ordinal).Trim()), matches =>
                    matches.Attr(name).Without(common), appeal)
                : Text(slot, values, matches => matches.Attr(name), appeal, name.StartsWith("data-", StringComparison.Ordinal) ? name : null);
        }
    }

    /// <summary>A page cuts a long title short, and keeps it whole in an attribute.</summary>
    private static bool IsCutFrom(string shown, string whole) => (shown.EndsWith('…') || shown.EndsWith("..", StringComparison.Ordinal))
        && shown.TrimEnd('.', '…', ' ') is var start && whole.Length > start.Length && whole.StartsWith(start, StringComparison.Ordinal);

    /// <summary>Whether the datetime attribute has the day that the text shows. Null if either has none, as "an hour ago" has not.</summary>
    private bool? DatetimeAgrees(Slot slot)
    {
        var days = slot.Read((tree, element) => tree.Attribute(element, "datetime"))
            .Zip(texts.Of(slot), (written, shown) => (Day: DateReader.Find(written, null)?.Value.Day, Shown: shown))
            .Where(pair => pair.Day is not null).ToList();
        return days.Count == 0 || !days.TrueForAll(pair => Words.Of(pair.Shown).Any(word => word.Length == 4 && char.IsDigit(word[0]))) ? null
            : days.TrueForAll(pair => Words.Of(pair.Shown).Any(word => word.TrimStart('0') == $"{pair.Day}"));
    }

    private Column LinkIn(Slot slot) => new(
        ColumnKind.Link,
        slot.Read((tree, element) => tree.Attribute(element, "href")?.Trim() is { } href && !href.StartsWith('#')
            && !href.StartsWith("javascript:", StringComparison.OrdinalIgnoreCase) ? href : null),
        Reading(slot, matches => matches.Attr("href").Resolved()))
    {
        Appeal = slot.Repeats ? 0.3 : SlotNames.AppealOf(slot),
    };

    private Column ImageIn(Slot slot)
    {
        // The first images of a page are often loaded at once, and only the rest late.
        var attributes = slot.Read(ImageSources.AttributeOf).Where(name => name.Length > 0).Distinct()
            .OrderBy(name => name is "src" or "srcset").ThenBy(ImageSources.IsSet).ToList();
        return new(ColumnKind.Image, slot.Read(ImageSources.Of), Reading(slot, image => attributes.Select(name => ImageSources.Read(image, name)).Aggregate(Snippets.Or).Resolved()));
    }
}
