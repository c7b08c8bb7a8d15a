using System.Text.RegularExpressions;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing.Proposing;

/// <summary>Selectors that are written afresh for some nodes, in the language of the one that they replace.</summary>
internal sealed partial class NewSelectors(string text, bool isCss)
{
    private const int MostPaths = 120;
    private const int MostExamples = 30;
    private const int MostFilters = 25;

    // Any small edit is better than a selector that its author has never seen.
    private const double RewriteCost = 1;

    /// <param name="nodes">Elements, texts or attributes, all of one kind.</param>
    public IEnumerable<Candidate> For(Place scope, IReadOnlyList<int> nodes)
    {
        var tree = scope.Tree;
        var elements = Sample.Of(nodes, MostExamples).ConvertAll(node => tree.IsElement(node) ? node : tree.Parent(node));
        if (tree.IsElement(nodes[0]))
        {
            return PathsTo(scope, elements);
        }
        var owners = PathsTo(scope, elements);
        if (tree.IsAttached(nodes[0]))
        {
            var name = tree.Name(nodes[0]);
            return Ended(owners, isCss ? $"::attr({SelectorText.CssName(name)})" : $"/@{name}");
        }
        var position = Lists.Slot.OwnTextNodes(tree, elements[0]).ToList().IndexOf(nodes[0]) + 1;
        var deep = DeepText().Match(text) is { Success: true } ending && tree.ParentElement(elements[0]) != Tree.None
            ? Ended(tree.AncestorElements(elements[0]).Take(2).Prepend(elements[0])
                .SelectMany(outer => PathsTo(scope, [outer])), ending.Value)
            : [];
        return isCss ? deep.Concat(Ended(owners, "::text"))
            : deep.Concat(Ended(owners, "/text()"))
                .Concat(Ended(owners, $"/text()[normalize-space()]{(position > 1 ? $"[{position}]" : "")}"));
    }

    /// <summary>The same selector, less the elements that are like some unwanted ones.</summary>
    public IEnumerable<Candidate> Without(Candidate candidate, IReadOnlyList<Place> unwanted, IReadOnlyList<Place> wanted)
    {
        static IEnumerable<PathStep> Inside(Place place) => place.Tree.DescendantElements(place.Node).Take(MostExamples * 2)
            .SelectMany(inner => PathStep.CommonTo([place with { Node = inner }]));
        var required = Sample.Of(wanted, MostExamples).Select(Inside).Aggregate((common, steps) => common.Intersect(steps)).Distinct()
            .OrderBy(step => step.Cost).Take(MostFilters)
            .Select(step => (Css: $":has({step.Css})", XPath: $"[.//{step.XPath}]", step.Cost));
        var refused = PathStep.CommonTo(unwanted)
            .Select(step => (Css: $":not({step.Css})", XPath: $"[not(self::{step.XPath})]", step.Cost));
        return refused.Concat(required)
            .Select(filter => new Candidate(candidate.Text + (isCss ? filter.Css : filter.XPath), candidate.Cost + filter.Cost));
    }

    public Candidate Union(Candidate one, Candidate other) =>
        new($"{one.Text}{(isCss ? ", " : " | ")}{other.Text}", one.Cost + other.Cost + 5);

    private static IEnumerable<Candidate> Ended(IEnumerable<Candidate> paths, string ending) =>
        paths.Select(path => path with { Text = path.Text + ending });

    private List<Candidate> PathsTo(Place scope, List<int> elements)
    {
        var (tree, start) = scope;
        IEnumerable<ElementPath> paths = [];
        if (elements is [var only] && only == start)
        {
            paths = [new ElementPath(":scope", ".", 0)];
        }
        else if (elements.TrueForAll(element => start < element && element < tree.End(start)))
        {
            paths = new PathCandidates(tree, elements).Within(start, MostPaths);
        }
        else if (tree.FollowingElements(start).TakeWhile(next => next <= elements[0]).ToList() is [.., var tail] steps
            && elements[0] < tree.End(tail))
        {
            // The record goes on in its siblings, as a dt does in its dd.
            var css = string.Join(' ', steps.Select(step => $"+ {PathStep.TagOf(tree, step).Css}"));
            var path = $"following-sibling::*[{steps.Count}]";
            paths = tail == elements[0] ? [new ElementPath(css, path, 3)] : new PathCandidates(tree, [elements[0]]).Within(tail, MostPaths)
                .Select(inner => new ElementPath($"{css} {inner.Css}", path + inner.XPath[1..], inner.Cost + 3));
        }
        return [.. paths.Where(path => !isCss || path.Css is not null)
            .Select(path => new Candidate(isCss ? path.Css! : path.XPath, path.Rank + RewriteCost))];
    }

    [GeneratedRegex(@"( \*?::text|//text\(\))$")]
    private static partial Regex DeepText();
}
