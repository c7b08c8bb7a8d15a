using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>Text that stands between elements, with no element of its own.</summary>
/// <param name="XPath">From the element that it is directly in.</param>
/// <param name="Values">For each record, without its label.</param>
internal sealed record TextPiece(string XPath, string[] Values, Label? Label = null)
{
    private const int MostPieces = 4;
    private const int MostLabelled = 20;

    /// <summary>Those that differ between records: by their labels if they have any, or else by their positions.</summary>
    public static List<TextPiece> In(Slot slot) => slot is not { Key.Label: not null, FollowsLabel: false } && ByLabel(slot) is [_, ..] labelled ? labelled :
    [
        .. Enumerable.Range(0, MostPieces)
            .Select(index => new TextPiece($"text()[normalize-space()]{(index == 0 ? "" : $"[{index + 1}]")}", slot.Read((tree, element) =>
                Slot.OwnTexts(tree, element).ElementAtOrDefault(index))))
            .Where(piece => piece.Values.Count(text => text.Length > 0) * 2 > slot.Count
                && piece.Values.Where(text => text.Any(char.IsLetterOrDigit)).Distinct().Count() >= Math.Clamp(slot.Count / 2, Math.Min(2, slot.Count), 3)),
    ];

    public Snippet<string?> ReadFrom(Snippet<Selection> element) =>
        Label is { IsBefore: false } own ? element.XPath(XPath).Text().Without(own.Text) : element.XPath(XPath).Text();

    private static List<TextPiece> ByLabel(Slot slot)
    {
        var nodes = slot.Records.Zip(slot.Elements, (record, element) => element == Tree.None ? []
            : Slot.OwnTextNodes(record.Tree, element).Take(MostLabelled).ToArray()).ToList();
        var labels = slot.Records.Zip(nodes, (record, texts) => Array.ConvertAll(texts, text => Lists.Label.Of(record.Layout, text))).ToList();
        var common = Lists.Label.CommonTo(labels);
        return
        [
            .. slot.Records.Zip(labels).SelectMany(pair => pair.Second.OfType<Label>().Select(label => (pair.First.Tree, Label: label)))
                .Where(found => common.Contains(found.Label.Text)).DistinctBy(found => found.Label.Text)
                .Select(found => new TextPiece(PathTo(found.Tree, found.Label), [.. slot.Records.Select((record, index) =>
                    ValueOf(record.Tree, index, found.Label))], found.Label)),
        ];

        string ValueOf(Tree tree, int record, Label label) => Array.FindIndex(labels[record], other => other?.Text == label.Text) is >= 0 and var index
            ? tree.StringValue(nodes[record][index]).Squish().Replace(label.Text, "", StringComparison.Ordinal).Trim()
            : "";
    }

    private static string PathTo(Tree tree, Label label) => label.IsBefore
        ? $"{PathStep.TagOf(tree, label.Element).XPath}[normalize-space()={SelectorText.XPathString(AsciiSpace.Collapse(tree.StringValue(label.Element)))}]/following-sibling::node()[1]"
        : $"text()[contains(., {SelectorText.XPathString(label.Text)})]";
}
