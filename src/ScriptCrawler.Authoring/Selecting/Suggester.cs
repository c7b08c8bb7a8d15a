using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Authoring.Selecting;

/// <summary>A selector that has been run, with the nodes that it matched.</summary>
internal sealed record Suggestion(ElementPath Path, IReadOnlyList<int> Matches, string? Attribute = null);

/// <summary>Chooses the best selectors for text on a page.</summary>
internal sealed class Suggester(Response page)
{
    private const int MostPlaces = 3;
    private const int MostSightings = 200;
    private const int WidestReading = 4;
    private readonly Tree tree = page.Document.Root.Now().Tree;

    /// <summary>For one example: a selector for each of the first places that show it, and one for all that is like the first.</summary>
    public List<Suggestion> ForOne(IReadOnlyList<Sighting> sightings)
    {
        var suggestions = new List<Suggestion?>();
        var rivals = sightings.Skip(1).Where(seen => (seen.IsWhole || !sightings[0].IsWhole) && !TextFinder.IsInNavigation(tree, seen.Element));
        foreach (var seen in rivals.Prepend(sightings[0]).Take(MostPlaces))
        {
            var candidates = new PathCandidates(tree, [seen.Element]);
            var fitting = Fitting(candidates, [seen]);
            suggestions.Add(fitting.FirstOrDefault(found => found.Matches.Count == 1));
            if (suggestions is [{ Path.Css: null }])
            {
                suggestions.Add(fitting.FirstOrDefault(found => found is { Matches.Count: 1, Path.Css: not null }));
            }
            if (seen == sightings[0] && Run(candidates.Kin, seen.Attribute) is { Matches.Count: > 1 } kin)
            {
                suggestions.Add(fitting.FirstOrDefault(found => found.Matches.SequenceEqual(kin.Matches)));
            }
        }
        return Distinct(suggestions);
    }

    /// <summary>For several examples: the list that they are in, and then a narrower and a wider reading of it.</summary>
    public List<Suggestion> ForList(IReadOnlyList<List<Sighting>> examples)
    {
        var chosen = examples[0].Take(MostSightings)
            .Select(first => examples.Skip(1).Select(others => others.Take(MostSightings).MaxBy(other => Likeness(first, other))!).Prepend(first).ToList())
            .MaxBy(group => group.Skip(1).Min(other => Likeness(group[0], other)))!;
        var candidates = new PathCandidates(tree, chosen.ConvertAll(seen => seen.Element));
        var fitting = Fitting(candidates, chosen).Where(found => found.Path.Css != "*" && found.Path.Css?.Contains("* ", StringComparison.Ordinal) != true).ToList();
        var kin = Run(candidates.Kin, chosen[0].Attribute);
        var best = fitting.Find(found => found.Matches.SequenceEqual(kin.Matches)) ?? fitting.MinBy(found => found.Matches.Count);
        if (best is null)
        {
            return [];
        }
        return Distinct(
        [
            best,
            fitting.Find(found => found.Matches.Count < best.Matches.Count),
            fitting.Find(found => found.Matches.Count > best.Matches.Count && found.Matches.Count <= WidestReading * best.Matches.Count
                && found.Path.Rank < best.Path.Rank && found.Path.XPath.Contains('[')),
        ]);
    }

    private static List<Suggestion> Distinct(IEnumerable<Suggestion?> suggestions) => [.. suggestions.OfType<Suggestion>().DistinctBy(found => found.Path)];

    /// <summary>Members of one list are built alike. Among such, whole texts win, and then the order in which they were found.</summary>
    private int Likeness(Sighting first, Sighting other)
    {
        IEnumerable<string> Tags(Sighting seen) => tree.AncestorElements(seen.Element).Prepend(seen.Element).Select(tree.Name);
        return first.Element == other.Element ? 0
            : 1 + (Tags(first).SequenceEqual(Tags(other)) ? 8 : 0) + (Tags(first).First() == Tags(other).First() ? 4 : 0) + (first.IsWhole ? 1 : 0) + (other.IsWhole ? 1 : 0);
    }

    /// <summary>The candidates that match every example, best first. Each is run when it is first looked at.</summary>
    private IEnumerable<Suggestion> Fitting(PathCandidates candidates, List<Sighting> examples)
    {
        var attribute = examples[0].Attribute;
        var wanted = examples.ConvertAll(seen => attribute is null ? seen.Element : tree.FindAttribute(seen.Element, attribute));
        var runs = candidates.All().Select(path => new Lazy<Suggestion>(() => Run(path, attribute))).ToList();
        return runs.Select(run => run.Value).Where(found => wanted.TrueForAll(found.Matches.Contains)).Select(Verified);
    }

    private Suggestion Run(ElementPath path, string? attribute)
    {
        path = attribute is null ? path : path.Attribute(attribute);
        return new Suggestion(path, NodesOf(() => page.XPath(path.XPath)), attribute);
    }

    /// <summary>The CSS form is offered only if it matches the same nodes.</summary>
    private Suggestion Verified(Suggestion found) => found.Path.Css is { } css && !NodesOf(() => page.Css(css)).SequenceEqual(found.Matches)
        ? found with { Path = found.Path with { Css = null } }
        : found;

    /// <summary>None if a page's odd names have made the selector invalid.</summary>
    private static List<int> NodesOf(Func<Selection> query)
    {
        try
        {
            return [.. query().Select(match => match.Now().Node)];
        }
        catch (ArgumentException)
        {
            return [];
        }
    }
}
