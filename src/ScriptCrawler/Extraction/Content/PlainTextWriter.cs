using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Content;

/// <summary>Writes a page's main content as text, with each paragraph, list item and table row on its own line.</summary>
internal sealed class PlainTextWriter(MainContent content) : IDisposable
{
    private readonly Tree tree = content.Tree;
    private readonly PooledList<char> output = new(4096);

    // The space or line break that goes before the next word, if one follows.
    private char separator;
    private int preformattedEnd;

    public static string Write(MainContent content)
    {
        using var writer = new PlainTextWriter(content);
        foreach (var part in content.Parts)
        {
            writer.Write(part);
        }

        return writer.output.Items.TrimEnd().ToString();
    }

    /// <summary>The text of one element of the content.</summary>
    public static string Write(MainContent content, int element)
    {
        using var writer = new PlainTextWriter(content);
        writer.Write(element);
        return writer.output.Items.ToString();
    }

    public void Dispose() => output.Dispose();

    private void Write(int top)
    {
        separator = '\n';
        var walker = new TreeWalker(tree, top);
        while (walker.MoveNext())
        {
            var node = walker.Node;
            var tag = tree.HtmlTag(node);
            if (tag.Is(TagTraits.Block) && separator != '\n')
            {
                separator = tag.Is(TagTraits.Cell) ? ' ' : '\n';
            }

            if (node != top && content.IsOmitted(node))
            {
                walker.Skip();
            }
            else if (tree.Kind(node) == NodeKind.Text)
            {
                Write(tree.Peek(node), keepsSpace: node < preformattedEnd);
                walker.Skip();
            }
            else if (tag is Tag.Pre or Tag.Listing or Tag.Xmp)
            {
                preformattedEnd = Math.Max(preformattedEnd, tree.End(node));
            }
        }
    }

    private void Write(ReadOnlySpan<char> text, bool keepsSpace)
    {
        foreach (var character in text)
        {
            if (!keepsSpace && char.IsWhiteSpace(character))
            {
                separator = separator == '\n' ? '\n' : ' ';
                continue;
            }

            if (separator != default && output.Count > 0 && output[output.Count - 1] != '\n')
            {
                output.Add(separator);
            }

            separator = default;
            output.Add(character);
        }
    }
}
