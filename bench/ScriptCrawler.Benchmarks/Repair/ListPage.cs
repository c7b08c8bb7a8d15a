using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace ScriptCrawler.Benchmarks.Repair;

/// <summary>A saved list page, to be changed in the ways that sites change.</summary>
internal sealed partial class ListPage
{
    private readonly IHtmlDocument document;
    private readonly Random random;

    /// <param name="recordCss">What a spider finds the records by.</param>
    public ListPage(string html, string recordCss, int seed)
    {
        (document, random) = (new HtmlParser().ParseDocument(html), new Random(seed));
        Records = [.. document.QuerySelectorAll(recordCss).SelectMany(found => found is IHtmlTableElement table
            ? table.Rows.Where(row => row.QuerySelector("td") is not null) : new[] { found }.AsEnumerable())];
    }

    public List<IElement> Records { get; }

    public string Html => (document.Doctype is null ? "" : "<!DOCTYPE html>") + document.DocumentElement.OuterHtml;

    /// <summary>A fifth of the records go, as many new ones come, and a third of the rest get other numbers. Or else all are new.</summary>
    public void ChangeContent(bool all)
    {
        var common = Records.SelectMany(record =>
            ValuesIn(record).SelectMany(node => Word().Matches(node.NodeValue)).Select(word => word.Value).Distinct())
            .CountBy(word => word).Where(word => word.Value > 2).Select(word => word.Key).ToHashSet();
        foreach (var (index, record) in Records.Index().Where(record => all || record.Index % 5 == 0 || record.Index % 3 == 1))
        {
            var (isNew, changed) = (all || index % 5 == 0, new Dictionary<string, string>());
            string Change(string word) => changed[word] = char.IsAsciiDigit(word[0]) ? OtherNumber(word)
                : isNew && !common.Contains(word) ? string.Concat(word.OrderBy(_ => random.Next()))
                : word;
            foreach (var node in ValuesIn(record).Where(node => isNew || (node is IText && node.NodeValue.Trim().Length < 30)))
            {
                node.NodeValue = Word().Replace(node.NodeValue, word => changed.GetValueOrDefault(word.Value) ?? Change(word.Value));
            }
        }
    }

    /// <summary>Every class and id gets a name that says nothing.</summary>
    public void RenameClasses()
    {
        var names = new Dictionary<string, string>();
        string Other(string name) =>
            names.TryGetValue(name, out var known) ? known : names[name] = random.GetString("bcdfghjklmnpqrstvwxz", 6);
        foreach (var name in document.All.SelectMany(element => element.Attributes).Where(attribute => attribute.Name is "class" or "id"))
        {
            name.Value = string.Join(' ', name.Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(Other));
        }
    }

    /// <summary>Each record gets an element around it, and so does each of its parts.</summary>
    public void AddWrappers()
    {
        foreach (var record in Records)
        {
            var parts = record is IHtmlTableRowElement ? record.Children.SelectMany(cell => cell.Children) : PartsOf(record).Children;
            foreach (var element in parts.Append(record)
                .Where(element => element is not (IHtmlTableRowElement or IHtmlTableCellElement or IHtmlTableSectionElement)).ToList())
            {
                var wrapper = document.CreateElement(element.Closest("p") is { } paragraph && paragraph != element || IsInline(element)
                    ? "span"
                    : "div");
                wrapper.ClassName = element == record ? "tile-frame" : "tile-part";
                element.Replace(wrapper);
                wrapper.Append(element);
            }
        }
    }

    /// <summary>Each record's parts come in the opposite order, and a table's headings with them.</summary>
    public void ReorderFields()
    {
        var headings = Records.Select(record => (record as IHtmlTableRowElement)?.Closest("table")).OfType<IHtmlTableElement>()
            .SelectMany(table => table.Rows);
        foreach (var parent in Records.Select(PartsOf).Union(headings).ToList())
        {
            parent.Append([.. parent.ChildNodes.Reverse()]);
        }
    }

    /// <summary>False if the records are no table's rows. The headings go, and the cells get new classes.</summary>
    public bool TurnTableIntoCards()
    {
        var tables = Records.Where(record => record is IHtmlTableRowElement or IHtmlTableCellElement)
            .Select(record => record.Closest("table")).OfType<IHtmlTableElement>().Distinct().ToList();
        foreach (var table in tables)
        {
            var cards = Retagged(table, "section", "cards", keepsContent: false);
            foreach (var row in table.Rows.Where(row => Records.Exists(row.Contains)).ToList())
            {
                var card = Retagged(row, "article", "card", keepsContent: false);
                card.Append([.. row.Cells.ToList()
                    .Select((cell, column) => Retagged(cell, "div", $"card-{(char)('a' + column)}", keepsContent: true))]);
                cards.Append(card);
            }
            table.Replace(cards);
        }
        return tables.Count > 0;
    }

    /// <summary>Takes out of each record all that a field's selector matches.</summary>
    public void Remove(string css) =>
        Records.SelectMany(record => record.QuerySelectorAll(css)).ToList().ForEach(element => element.Remove());

    private static bool IsInline(IElement element) =>
        element.LocalName is "a" or "span" or "b" or "i" or "em" or "strong" or "img" or "time" or "br";

    private static IElement PartsOf(IElement record) =>
        record.Children is [var only] && only.ChildElementCount > 0 ? PartsOf(only) : record;

    private static List<INode> ValuesIn(IElement record) =>
    [
        .. record.Descendants<IText>(),
        .. record.DescendantsAndSelf<IElement>().SelectMany(element => element.Attributes)
            .Where(attribute => attribute.Name is "href" or "src" or "title" or "alt" or "data-src" or "data-original" or "content"),
    ];

    [GeneratedRegex(@"[0-9]+|\p{L}+")]
    private static partial Regex Word();

    /// <summary>No larger than it was, so that a date stays one.</summary>
    private string OtherNumber(string digits) => digits is ['1', '9', _, _] or ['2', '0', _, _] ? digits
        : digits.Length > 2 ? digits[0] + random.GetString("0123456789", digits.Length - 1)
        : $"{random.Next(1, Math.Max(int.Parse(digits, null), 9) + 1)}".PadLeft(digits[0] == '0' ? digits.Length : 0, '0');

    private IElement Retagged(IElement old, string tag, string className, bool keepsContent)
    {
        var element = document.CreateElement(tag);
        element.ClassName = className;
        element.Append(keepsContent ? [.. old.ChildNodes] : []);
        return element;
    }
}
