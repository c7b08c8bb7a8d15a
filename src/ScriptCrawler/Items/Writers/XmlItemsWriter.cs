using System.Text.Json;
using System.Xml;
using ScriptCrawler.Items.Appending;

namespace ScriptCrawler.Items.Writers;

/// <summary>An <c>items</c> element with an <c>item</c> to a line.</summary>
internal sealed class XmlItemsWriter : FormatWriter
{
    public const string Root = "items";
    public const string Element = "item";

    /// <param name="margin">The line end and indentation before the item.</param>
    /// <param name="indent">One step of indentation; null to write the item on one line.</param>
    public static void WriteItem(XmlWriter xml, Item item, string margin = "", string? indent = null)
    {
        using var document = item.Parse();
        WriteElement(xml, Element, document.RootElement, margin, indent);
    }

    public override void Write(Stream output, IEnumerable<Item> items, Func<Stream>? openOld)
    {
        if (openOld is not null && !OldText.IsBlank(openOld))
        {
            new OldXml(openOld).CopyWith(output, items);
            return;
        }
        using var xml = XmlOutput.Writer(output);
        xml.WriteStartDocument();
        xml.WriteWhitespace("\n");
        xml.WriteStartElement(Root);
        xml.WriteWhitespace("\n");
        foreach (var item in items)
        {
            WriteItem(xml, item);
            xml.WriteWhitespace("\n");
        }
        xml.WriteEndElement();
        xml.WriteWhitespace("\n");
    }

    private static void WriteElement(XmlWriter xml, string name, JsonElement value, string margin, string? indent)
    {
        xml.WriteStartElement(name);
        var hasChildren = false;
        if (value.ValueKind == JsonValueKind.Object)
        {
            foreach (var field in value.EnumerateObject())
            {
                WriteChild(XmlOutput.Name(field.Name), field.Value);
            }
        }
        else if (value.ValueKind == JsonValueKind.Array)
        {
            foreach (var element in value.EnumerateArray())
            {
                WriteChild("value", element);
            }
        }
        else if (value.ValueKind != JsonValueKind.Null)
        {
            xml.WriteString(XmlOutput.Value(Columns.TextOf(value)));
        }
        if (hasChildren && indent is not null)
        {
            xml.WriteRaw(margin);
        }
        xml.WriteEndElement();

        void WriteChild(string childName, JsonElement child)
        {
            hasChildren = true;
            if (indent is not null)
            {
                xml.WriteRaw(margin + indent);
            }
            WriteElement(xml, childName, child, margin + indent, indent);
        }
    }
}
