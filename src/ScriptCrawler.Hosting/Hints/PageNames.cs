using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Hosting.Hints;

/// <summary>The names that a page uses, each once, in document order.</summary>
internal sealed class PageNames(Tree tree)
{
    public PageNames(Response page)
        : this(page.Document.Root.Now().Tree)
    {
    }

    public IEnumerable<string> Tags => Elements.Select(tree.Name).Distinct();

    public IEnumerable<string> Ids => ValuesOf("id").Distinct();

    public IEnumerable<string> Classes => ValuesOf("class").SelectMany(AsciiSpace.Words).Distinct();

    public IEnumerable<string> Attributes => Enumerable.Range(0, tree.Count).Where(node => tree.Kind(node) == NodeKind.Attribute).Select(tree.Name).Distinct();

    private IEnumerable<int> Elements => tree.DescendantElements(Tree.Document);

    public IEnumerable<string> ValuesOf(string attribute) => Elements.Select(element => tree.Attribute(element, attribute)).OfType<string>().Where(value => value.Length > 0);
}
