using System.Text.RegularExpressions;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>Finds the rows of a table that are not data.</summary>
internal static partial class HeaderRows
{
    private const int RowsToCompare = 10;

    public static IEnumerable<int> Among(Tree tree, List<int> run) => tree.HtmlTag(run[0]) != Tag.Tr ? [] : run.Where((row, index) =>
        tree.HtmlTag(tree.Parent(row)) is Tag.Thead or Tag.Tfoot
        || tree.ChildElements(row).All(cell => tree.HtmlTag(cell) == Tag.Th || PageLayout.Of(tree).TextLength(cell) == 0)
        || (index == run.Count - 1 && IsTotal(tree.ChildElements(row).Select(cell => VisibleText.Of(tree, cell)).FirstOrDefault(text => text.Length > 0, "")))
        || IsDivider(tree, row, run[index == 0 ? 1 : index - 1])
        || (index == 0 && NamesColumns(tree, row, run.Skip(1).Take(RowsToCompare).ToList())));

    public static bool IsTotal(string text) => Total().IsMatch(text);

    /// <summary>One cell across a table of several columns.</summary>
    private static bool IsDivider(Tree tree, int row, int neighbour) =>
        tree.FirstElement(row) is not Tree.None and var cell && tree.NextElement(cell) == Tree.None
            && tree.HasAttribute(cell, "colspan") && tree.ChildElements(neighbour).Skip(1).Any();

    /// <summary>A header in plain cells has words with no digit, over numbers; or it is bold where the rest are not.</summary>
    private static bool NamesColumns(Tree tree, int first, List<int> others)
    {
        bool HasDigit(int cell) => VisibleText.Of(tree, cell).Any(char.IsDigit);
        bool IsBold(int cell) => tree.Descendants(cell, Tag.B).Concat(tree.Descendants(cell, Tag.Strong)).Any();
        var (names, rows) = (tree.ChildElements(first).ToList(), others.ConvertAll(row => tree.ChildElements(row).ToList()));
        bool Differs(int column, Func<int, bool> test) => rows.Count(cells => column < cells.Count && test(cells[column])) >= 0.7 * rows.Count;
        var shown = names.FindAll(cell => PageLayout.Of(tree).TextLength(cell) > 0);
        return shown.Count > 1 && shown.TrueForAll(cell => PageLayout.Of(tree).TextLength(cell) < 40)
            && ((shown.TrueForAll(IsBold) && !names.Index().All(name => Differs(name.Index, IsBold) || !shown.Contains(name.Item)))
                || (shown.Count >= names.Count - 1 && !shown.Exists(HasDigit) && names.Index().Any(name => shown.Contains(name.Item) && Differs(name.Index, HasDigit))));
    }

    [GeneratedRegex(@"^((grand )?totals?|sum|summe|gesamt|totale|totaal|итого|合計|合计):?$", RegexOptions.IgnoreCase)]
    private static partial Regex Total();
}
