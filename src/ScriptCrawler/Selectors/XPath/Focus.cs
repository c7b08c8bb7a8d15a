using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.XPath;

/// <summary>The node that an expression is evaluated at, with its position among how many.</summary>
internal readonly record struct Focus(XPathEvaluation Run, int Node, int Position = 1, int Size = 1)
{
    public Tree Tree => Run.Tree;
}
