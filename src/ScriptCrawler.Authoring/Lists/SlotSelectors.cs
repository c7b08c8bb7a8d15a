using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Selectors.Css;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>Finds the CSS selector that gives a slot's element in each record that has one, and nothing in the others.</summary>
internal sealed class SlotSelectors
{
    private const int MostAnchors = 5;
    private const int MostTries = 150;
    private readonly Dictionary<Slot, List<Way>> ways = [];
    private readonly Dictionary<Slot, string?> found = [];

    /// <returns>Null if there is none.</returns>
    public string? For(Slot slot) => found.TryGetValue(slot, out var css) ? css : found[slot] = Search(slot);

    private string? Search(Slot slot) =>
        Candidates(slot).FirstOrDefault(css => Fits(slot, css))
        ?? (slot.Variants is [_, ..] && slot.Variants.ConvertAll(variant => Candidates(variant).FirstOrDefault(css => Fits(variant, css, slot))) is var parts
            && !parts.Contains(null) && string.Join(", ", parts.Distinct()) is var union && Fits(slot, union) ? union : null);

    /// <param name="whole">The slot that this one is a variant of, whose elements may be matched too.</param>
    private static bool Fits(Slot slot, string css, Slot? whole = null)
    {
        var query = CssQuery.Compile(css);
        foreach (var (index, record) in slot.Records.Index())
        {
            var matches = query.Run(new Place(record.Tree, record.Head), null).Nodes;
            var first = matches is [var match, ..] ? match : Tree.None;
            if ((first != slot.Elements[index] && (slot.Elements[index] != Tree.None || first != whole?.Elements[index]))
                || (slot.Repeats && matches.Exists(other => record.Tree.Parent(other) != record.Tree.Parent(first))))
            {
                return false;
            }
        }
        return true;
    }

    private IEnumerable<string> Candidates(Slot slot)
    {
        var line = slot.Line().TakeWhile(outer => outer.Parent is not null && !outer.Key.InTail).ToList();
        var tail = slot.Line().FirstOrDefault(outer => outer.Key.InTail);
        var inside = line.Count == 0 ? [""]
            : Paths(line).OrderBy(way => way.Cost + (way.Css.Length / 50.0)).Select(way => way.Css).Distinct().Take(MostTries).Concat(Chains(line));
        return (tail is null ? inside
            : inside.SelectMany(path => WaysTo(tail).OrderBy(way => way.Cost)
                .Select(way => string.Join(", ", StepsTo(tail, way).Select(steps => $"{steps} {path}".TrimEnd())))))
            .Where(CssQuery.IsValid);
    }

    /// <param name="line">The slot, and those around it within the record.</param>
    private IEnumerable<Way> Paths(List<Slot> line)
    {
        foreach (var own in WaysTo(line[0]))
        {
            yield return own;
            if (line.Count == 1)
            {
                yield return new Way($"> {own.Css}", own.Cost + 1);
            }
            foreach (var (level, slot) in line.Index().Skip(1).Take(MostAnchors))
            {
                foreach (var anchor in WaysTo(slot))
                {
                    // Inside something that has a name, a plain tag is enough.
                    var cost = anchor.Cost + (own.IsPlain ? 1.8 : own.Cost);
                    yield return new Way($"{anchor.Css} {own.Css}", cost);
                    if (level == 1)
                    {
                        yield return new Way($"{anchor.Css} > {own.Css}", cost + 0.2);
                    }
                    foreach (var outer in line.Skip(level + 1).Take(MostAnchors).SelectMany(WaysTo).Where(outer => level <= 2 && !outer.IsPlain))
                    {
                        yield return new Way($"{outer.Css} {anchor.Css} {(level == 1 ? "> " : "")}{own.Css}", outer.Cost + cost);
                    }
                }
            }
        }
    }

    /// <summary>The last resort: child by child from the record's head, by names and then by positions.</summary>
    private IEnumerable<string> Chains(List<Slot> line) =>
        new Func<List<Way>, Way>[] { all => all.MinBy(way => way.Cost)!, all => all.Find(way => way.IsPosition) ?? all.MinBy(way => way.Cost)! }
        .Select(choose => "> " + string.Join(" > ", Enumerable.Reverse(line).Select(slot => choose(WaysTo(slot)).Css)));

    /// <summary>From the head to a sibling, by each way that some record has. No step can land on the next record's head.</summary>
    private IEnumerable<string> StepsTo(Slot tail, Way last)
    {
        var head = WaysTo(tail.Parent!).MinBy(way => way.Cost)!;
        string Guarded(string css) => css == tail.Parent!.Key.Tag && !head.IsPlain ? $"{css}:not({head.Css})" : css;
        return tail.Records.Zip(tail.Elements).Where(pair => pair.Second != Tree.None)
            .Select(pair => string.Concat(pair.First.Tail.TakeWhile(element => element != pair.Second)
                .Select(element => $"+ {Guarded(SelectorText.CssName(pair.First.Tree.Name(element)))} ")) + $"+ {Guarded(last.Css)}")
            .Distinct().Order(StringComparer.Ordinal);
    }

    private List<Way> WaysTo(Slot slot) => ways.TryGetValue(slot, out var known) ? known : ways[slot] = [.. FindWays(slot)];

    private static IEnumerable<Way> FindWays(Slot slot)
    {
        var places = slot.Places;
        var steps = PathStep.CommonTo(places);
        var tag = steps[^1].Css;
        foreach (var step in steps.SkipLast(1))
        {
            // Of an element's classes, the one that says what it is will last longest.
            yield return new Way(step.Css, step.Css.Contains("[rel=", StringComparison.Ordinal) && !step.Css.Contains("author", StringComparison.Ordinal) ? 4.5
                : step.Cost + (Roles.OfName(step.Css) is null ? 0.4 : 0) + (step.Css.Contains("[itemprop='url']", StringComparison.Ordinal) ? 2.5 : 0));
        }
        yield return slot.IsHeading || tag is "img" or "time" or "address" or "cite" ? new Way(tag, 2.1) : new Way(tag, tag is "div" or "span" ? 8 : 5, IsPlain: true);
        if (slot.Key.Label is { } label)
        {
            var labelTag = slot.FollowsLabel ? SelectorText.CssName(places[0].Tree.Name(places[0].Tree.PreviousElement(places[0].Node))) : tag;
            yield return new Way($"{labelTag}:contains({SelectorText.CssString(label)}){(slot.FollowsLabel ? $" + {tag}" : "")}", 2.5);
        }
        if (places.Select(place => place.Tree.Siblings.PositionOf(place.Node, ofType: tag != "td", fromEnd: false)).Distinct().ToList() is [var position])
        {
            // A table's column is as good as a name.
            yield return tag == "td" ? new Way($"td:nth-child({position})", 3, IsPosition: true)
                : new Way($"{tag}:nth-of-type({position})", 9 + (position / 3.0), IsPosition: true);
        }
        if (places.Select(place => place.Tree.Siblings.PositionOf(place.Node, ofType: true, fromEnd: true)).Distinct().ToList() is [var fromEnd])
        {
            yield return new Way(fromEnd == 1 ? $"{tag}:last-of-type" : $"{tag}:nth-last-of-type({fromEnd})", 10 + fromEnd);
        }
        if (places.TrueForAll(place => !place.Tree.HasAttribute(place.Node, "class")))
        {
            yield return new Way($"{tag}:not([class])", 8.5);
        }
        if (tag == "a" && places.Select(place => FolderOf(place.Tree.Attribute(place.Node, "href"))).Distinct().ToList() is [{ } folder])
        {
            yield return new Way($"a[href*={SelectorText.CssString(folder)}]", 5.5);
        }
    }

    /// <summary>"/user/" of "https://example.com/user/ada".</summary>
    private static string? FolderOf(string? href) =>
        (href?.Split('/') is [_, "", _, .. var path] ? path : href?.Split('/').SkipWhile(part => part is "" or "." or "..").ToArray())
        is [{ Length: > 0 and < 20 } folder, _, ..] && folder.All(char.IsAsciiLetter) ? $"{folder}/" : null;

    /// <param name="IsPlain">Whether it is just a tag that says little.</param>
    private sealed record Way(string Css, double Cost, bool IsPlain = false, bool IsPosition = false);
}
