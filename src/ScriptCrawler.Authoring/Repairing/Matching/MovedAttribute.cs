using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing.Matching;

/// <summary>Notices that an attribute's values are now in another, as when pictures come to be loaded lazily.</summary>
internal static class MovedAttribute
{
    /// <summary>The new attribute's name, or null.</summary>
    public static string? Of(NodeRater rater)
    {
        if (rater.OldReader is not { IsContainer: false, ReadsText: false, Attributes: [var old] })
        {
            return null;
        }
        var names = new List<string>();
        foreach (var (index, scope) in rater.Scopes.New.Index())
        {
            var tree = scope.Tree;
            var expected = rater.ExpectedIn(index).Where(match => rater.OldReader.ValueOf(match).Length > 3)
                .ToLookup(rater.OldReader.ValueOf);
            names.AddRange(
                from node in rater.Reach(scope)
                where expected.Count > 0 && tree.Kind(node) == NodeKind.Attribute
                let tag = tree.Name(tree.Parent(node))
                where expected[tree.StringValue(node).Squish()].Any(match => IsNewPlace(match, tag, tree.Name(node), old))
                select tree.Name(node));
        }
        return names.Contains(old) ? null : names.CountBy(name => name).OrderByDescending(name => name.Value).FirstOrDefault().Key;
    }

    private static bool IsNewPlace(Place match, string tag, string name, string old)
    {
        var element = match.Tree.IsElement(match.Node) ? match.Node : match.Tree.Parent(match.Node);
        return name == old || (match.Tree.Name(element) == tag && !match.Tree.HasAttribute(element, name));
    }
}
