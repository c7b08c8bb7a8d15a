using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using ScriptCrawler.Formats;
using ScriptCrawler.Items.Writers;

namespace ScriptCrawler.Items.Appending;

/// <summary>An existing XML file of items. New items are laid out as its last one is, and go just before its end tag.</summary>
internal sealed partial class OldXml
{
    private const string Root = XmlItemsWriter.Root;
    private readonly OldText text;

    // The comments and processing instructions after the root, whose brackets must not be taken for the root's.
    private readonly StringBuilder trailer = new();
    private bool isEmptyTag;
    private string? itemMargin;
    private string? fieldMargin;

    public OldXml(Func<Stream> open)
    {
        try
        {
            text = new OldText(open, DeclaredCodePage(open));
            using var reader = XmlReader.Create(text.Open(), new XmlReaderSettings { CloseInput = true, DtdProcessing = DtdProcessing.Ignore });
            ReadRoot(reader);
            while (reader.Read())
            {
                trailer.Append(reader.NodeType == XmlNodeType.Whitespace ? "" : $"<{reader.Value}>");
            }
        }
        catch (Exception error) when (error is XmlException or DecoderFallbackException)
        {
            throw new InvalidDataException($"it is not well-formed XML ({error.Message.TrimEnd('.')})", error);
        }
    }

    private string NewLine => text.NewLine ?? "\n";

    public void CopyWith(Stream output, IEnumerable<Item> items)
    {
        var opensRoot = isEmptyTag && items.Any();
        var mark = opensRoot ? '>' : '<';
        var position = text.PositionBeforeLast(mark, skip: trailer.ToString().Count(mark));
        text.Splice(output, opensRoot ? position - 1 : position, removed: opensRoot ? "/>".Length : 0, writer =>
        {
            writer.Write(opensRoot ? ">" : "");
            writer.Flush();
            WriteItems(output, items);
            writer.Write(opensRoot ? $"{NewLine}</{Root}>" : "");
        });
    }

    private static Encoding? DeclaredCodePage(Func<Stream> open)
    {
        var name = Declaration().Match(Encoding.Latin1.GetString(UnicodeText.StartOf(open, 512))).Groups[1].Value;
        if (name.Length == 0 || name.StartsWith("utf", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
                ?? Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (ArgumentException error)
        {
            throw new InvalidDataException($"its encoding, {name}, is not known. Save it as UTF-8", error);
        }
    }

    [GeneratedRegex("""^<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)""")]
    private static partial Regex Declaration();

    private void ReadRoot(XmlReader reader)
    {
        reader.MoveToContent();
        if (reader.Name != Root || reader.NamespaceURI.Length > 0)
        {
            throw new InvalidDataException($"its root element <{reader.Name}> is not a plain <{Root}>");
        }
        isEmptyTag = reader.IsEmptyElement;
        var (space, other, isInItem, hasFields, hasAttributes) = ("", (string?)null, false, false, false);
        while (!isEmptyTag && reader.Read() && reader.Depth > 0)
        {
            if (reader is { NodeType: XmlNodeType.Element, Depth: 1 })
            {
                isInItem = reader.Name == XmlItemsWriter.Element;
                (itemMargin, other) = isInItem ? (Margin(space), other) : (itemMargin, reader.Name);
                hasAttributes |= isInItem && reader.HasAttributes;
            }
            else if (isInItem && reader is { NodeType: XmlNodeType.Element, Depth: 2 })
            {
                (fieldMargin, hasFields) = (Margin(space), true);
            }
            space = reader.NodeType == XmlNodeType.Whitespace ? reader.Value : "";
        }
        if (itemMargin is null ? other is not null : hasAttributes && !hasFields)
        {
            throw new InvalidDataException(itemMargin is null ? $"it holds <{other}> and no <item> elements" : "its items hold their fields as attributes, not as elements");
        }
    }

    // The reader gives every line end as a line feed.
    private string Margin(string space) => space.LastIndexOf('\n') is >= 0 and var end ? NewLine + space[(end + 1)..] : "";

    private void WriteItems(Stream output, IEnumerable<Item> items)
    {
        var margin = itemMargin ?? NewLine;
        var indent = fieldMargin is { Length: > 0 } && fieldMargin.StartsWith(margin, StringComparison.Ordinal) && margin.Length > 0 ? fieldMargin[margin.Length..] : null;
        try
        {
            // A character that the file's code page lacks is written as a character reference.
            using var xml = XmlOutput.FragmentWriter(output, text.Encoding);
            foreach (var item in items)
            {
                xml.WriteRaw(margin);
                XmlItemsWriter.WriteItem(xml, item, margin, indent);
            }
        }
        catch (EncoderFallbackException error)
        {
            throw new InvalidDataException($"its encoding, {text.Encoding.WebName}, cannot hold the name of a field. Save it as UTF-8", error);
        }
    }
}
