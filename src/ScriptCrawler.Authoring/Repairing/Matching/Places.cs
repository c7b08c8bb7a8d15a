using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing.Matching;

internal static class Places
{
    /// <summary>Whether they are the same node, or one is inside the other.</summary>
    public static bool AreNested(Place one, Place other) =>
        one.Tree == other.Tree && Math.Max(one.Node, other.Node) < one.Tree.End(Math.Min(one.Node, other.Node));
}
