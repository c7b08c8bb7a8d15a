using System.Globalization;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Tables;

/// <summary>A table as a rectangle: which cell covers each slot, with colspan and rowspan filled in.</summary>
internal sealed class TableGrid
{
    /// <summary>What a slot that no cell covers holds. It is the document's number, so never a cell's.</summary>
    public const int NoCell = 0;

    private const int MaxColspan = 1000;

    private readonly Tree tree;
    private readonly List<(int Cell, int Row, int Column, int Rows, int Columns)> cells = [];
    private readonly int[] slots;
    private long work;

    public TableGrid(Tree tree, int table)
    {
        this.tree = tree;
        var groups = RowGroups(table);
        Height = groups.Sum(group => group.Count);
        var top = 0;
        foreach (var group in groups)
        {
            Place(group, top);
            top += group.Count;
        }

        slots = new int[Height * Width];
        Fill();
        var headRows = groups is [[var first, ..] head, ..] && tree.HtmlTag(tree.Parent(first)) == Tag.Thead ? head.Count : 0;
        HeaderHeight = headRows > 0 ? headRows : CountHeaderRows();
    }

    public int Height { get; }

    /// <summary>The number of columns up to the last one in which a cell starts, so that colspan="100" adds none.</summary>
    public int Width { get; private set; }

    /// <summary>How many rows at the top are the header: those of thead, or those made of th cells.</summary>
    public int HeaderHeight { get; }

    public ReadOnlySpan<int> Row(int row) => slots.AsSpan(row * Width, Width);

    /// <summary>Whether a row has th cells and, but for an empty corner, no others.</summary>
    public bool IsAllHeadings(int row)
    {
        var cells = Row(row).ToArray().Where(cell => cell != NoCell).Distinct().ToList();
        var corner = cells is [var first, _, ..] && tree.HtmlTag(first) == Tag.Td && VisibleText.Of(tree, first).Length == 0 ? 1 : 0;
        return cells.Count > 0 && cells.Skip(corner).All(cell => tree.HtmlTag(cell) == Tag.Th);
    }

    /// <summary>The text of the header's lowest cell above a cell, or null. In a table with no header, the rows above the cell stand for one.</summary>
    public string? HeadingOver(int cell) => Array.IndexOf(slots, cell) is >= 0 and var slot
        ? Enumerable.Range(0, HeaderHeight > 0 ? HeaderHeight : slot / Width).TakeLast(2).Reverse()
            .Where(row => Width == 1 || Row(row).ContainsAnyExcept(Row(row)[0])).Select(row => Row(row)[slot % Width]).Where(heading => heading != NoCell)
            .Select(heading => VisibleText.Of(tree, heading)).FirstOrDefault(text => text.Length > 0)
        : null;

    private int CountHeaderRows()
    {
        var rows = 0;
        while (rows < Height && IsAllHeadings(rows))
        {
            rows++;
        }

        // A table of th cells alone still has data.
        return rows == Height ? Math.Min(rows, 1) : rows;
    }

    private List<List<int>> RowGroups(int table)
    {
        var rows = new List<int>();
        for (var node = table + 1; node < tree.End(table); node = tree.HtmlTag(node) is Tag.Tr or Tag.Table or Tag.Caption ? tree.End(node) : node + 1)
        {
            if (tree.HtmlTag(node) == Tag.Tr)
            {
                rows.Add(node);
            }
        }

        return [.. rows.GroupBy(tree.Parent).OrderBy(group => tree.HtmlTag(group.Key) switch { Tag.Thead => 0, Tag.Tfoot => 2, _ => 1 }).Select(group => group.ToList())];
    }

    private void Place(List<int> rows, int top)
    {
        var coveredUntil = new Dictionary<int, int>();
        for (var row = 0; row < rows.Count; row++)
        {
            var column = 0;
            foreach (var cell in tree.ChildElements(rows[row]).Where(cell => tree.HtmlTag(cell).Is(TagTraits.Cell)))
            {
                while (coveredUntil.GetValueOrDefault(column) > row)
                {
                    column++;
                }

                var columns = Math.Clamp(Span(cell, "colspan"), 1, MaxColspan);
                var height = Span(cell, "rowspan") is > 0 and var asked ? Math.Min(asked, rows.Count - row) : rows.Count - row;
                for (var covered = column; height > 1 && covered < column + columns; covered++)
                {
                    Spend(1);
                    coveredUntil[covered] = Math.Max(coveredUntil.GetValueOrDefault(covered), row + height);
                }

                cells.Add((cell, top + row, column, height, columns));
                Width = (column + 1L) * Height <= PageLimits.MaxTableCells ? Math.Max(Width, column + 1) : throw PageLimits.TableTooLarge();
                column += columns;
            }
        }
    }

    private void Fill()
    {
        foreach (var (cell, top, column, rows, columns) in cells)
        {
            for (var row = top; row < top + rows; row++)
            {
                var slots = this.slots.AsSpan((row * Width) + column, Math.Min(columns, Width - column));
                Spend(slots.Length);
                slots.Fill(cell);
            }
        }
    }

    // Spans may overlap, so they can cover more slots than the table has.
    private void Spend(int slots)
    {
        work += slots;
        if (work > 2L * PageLimits.MaxTableCells)
        {
            throw PageLimits.TableTooLarge();
        }
    }

    private int Span(int cell, string name)
    {
        var written = tree.Attribute(cell, name).AsSpan().Trim();
        var digits = written[..^written.TrimStart("0123456789").Length];
        return digits.Length == 0 ? 1 : int.TryParse(digits, CultureInfo.InvariantCulture, out var span) ? span : int.MaxValue;
    }
}
