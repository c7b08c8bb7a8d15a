using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.XPath;

/// <summary>The value of re:match(): <c>match</c> elements, or nodes selected from them. They are in a tree of their own.</summary>
internal sealed record MatchElements(Tree Tree, List<int> Nodes)
{
    public IEnumerable<string> Texts => Nodes.Select(Tree.StringValue);

    public static ComputedExpression Of(Expression text, Expression pattern, Expression flags) => new(ResultKind.Matches, focus =>
        Build(RegexFunctions.Match(text.Text(focus), pattern.Text(focus), flags.Text(focus)), focus.Tree.Page.Observer));

    /// <summary>Applies predicates and steps to what <paramref name="source"/> gives.</summary>
    public static ComputedExpression Select(Expression source, Predicate[] predicates, Step[] steps) => new(ResultKind.Matches, focus =>
    {
        var (tree, nodes) = (MatchElements)source.Evaluate(focus);
        var path = new LocationPath(Operators.Filtered(new ComputedExpression(ResultKind.Nodes, _ => nodes), predicates), steps);
        return new MatchElements(tree, path.Nodes(new Focus(focus.Run.On(tree), Tree.Document)));
    });

    private static MatchElements Build(List<string> texts, ISelectorObserver? observer)
    {
        using var draft = new TreeDraft(new PageContext(isXml: true, observer), []);
        var elements = new List<int>();
        foreach (var text in texts)
        {
            elements.Add(draft.CreateElement(draft.Page.Names.Add("match"), Tag.None, draft.AttributeMark));
            draft.Append(TreeDraft.Document, elements[^1]);
            if (text.Length > 0)
            {
                draft.Append(elements[^1], draft.CreateLeaf(NodeKey.OfText(Escaping.Raw), draft.Values.Add(text)));
            }
        }

        var tree = TreeFreezer.Freeze(draft, joinsTexts: false);
        return new MatchElements(tree, elements.ConvertAll(element => draft[element].Frozen));
    }
}
