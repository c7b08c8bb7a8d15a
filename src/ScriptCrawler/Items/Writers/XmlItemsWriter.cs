using System.Text.Json;
using System.Xml;

namespace ScriptCrawler.Items.Writers;

/// <summary>An <c>items</c> element with an <c>item</c> to a line.</summary>
internal sealed class XmlItemsWriter : FormatWriter
{
    private const string Root = "items";

    public override void Write(Stream output, IEnumerable<Item> items, Func<Stream>? openOld)
    {
        using var xml = XmlOutput.Writer(output);
        xml.WriteStartDocument();
        xml.WriteWhitespace("\n");
        if (openOld is null || OldText.IsBlank(openOld))
        {
            xml.WriteStartElement(Root);
            xml.WriteWhitespace("\n");
            WriteItemsAndEnd(xml, items);
            return;
        }
        try
        {
            using var stream = openOld();
            using var old = XmlReader.Create(stream);
            CopyAround(old, xml, items);
        }
        catch (XmlException error)
        {
            throw new InvalidDataException($"it is not well-formed XML ({error.Message.TrimEnd('.')})", error);
        }
    }

    private static void CopyAround(XmlReader old, XmlWriter xml, IEnumerable<Item> items)
    {
        old.Read();
        while (!old.EOF)
        {
            if (old.NodeType == XmlNodeType.Element)
            {
                CopyRoot(old, xml);
                WriteItemsAndEnd(xml, items);
                old.Read();
            }
            else if (old.NodeType is XmlNodeType.XmlDeclaration or XmlNodeType.Whitespace)
            {
                old.Read();
            }
            else
            {
                xml.WriteNode(old, defattr: false);
            }
        }
    }

    private static void CopyRoot(XmlReader old, XmlWriter xml)
    {
        if (old.Name != Root || old.NamespaceURI.Length > 0)
        {
            throw new InvalidDataException($"its root element <{old.Name}> is not a plain <{Root}>");
        }
        xml.WriteStartElement(Root);
        xml.WriteAttributes(old, defattr: false);
        if (!old.IsEmptyElement)
        {
            old.Read();
            while (old.Depth > 0)
            {
                xml.WriteNode(old, defattr: false);
            }
        }
    }

    private static void WriteItemsAndEnd(XmlWriter xml, IEnumerable<Item> items)
    {
        foreach (var item in items)
        {
            using var document = item.Parse();
            WriteElement(xml, "item", document.RootElement);
            xml.WriteWhitespace("\n");
        }
        xml.WriteEndElement();
        xml.WriteWhitespace("\n");
    }

    private static void WriteElement(XmlWriter xml, string name, JsonElement value)
    {
        xml.WriteStartElement(name);
        if (value.ValueKind == JsonValueKind.Object)
        {
            foreach (var field in value.EnumerateObject())
            {
                WriteElement(xml, XmlOutput.Name(field.Name), field.Value);
            }
        }
        else if (value.ValueKind == JsonValueKind.Array)
        {
            foreach (var element in value.EnumerateArray())
            {
                WriteElement(xml, "value", element);
            }
        }
        else if (value.ValueKind != JsonValueKind.Null)
        {
            xml.WriteString(XmlOutput.Value(Columns.TextOf(value)));
        }
        xml.WriteEndElement();
    }
}
