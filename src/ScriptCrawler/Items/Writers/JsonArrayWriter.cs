using ScriptCrawler.Items.Appending;

namespace ScriptCrawler.Items.Writers;

/// <summary>One JSON array, an item to a line.</summary>
internal sealed class JsonArrayWriter : FormatWriter
{
    public override void Write(Stream output, IEnumerable<Item> items, Func<Stream>? openOld)
    {
        if (openOld is not null && !OldText.IsBlank(openOld))
        {
            new OldJsonArray(openOld).CopyWith(output, items);
            return;
        }
        output.Write("["u8);
        var hasElements = false;
        foreach (var item in items)
        {
            output.Write(hasElements ? ",\n"u8 : "\n"u8);
            output.Write(item.Utf8);
            hasElements = true;
        }
        output.Write(hasElements ? "\n]\n"u8 : "]\n"u8);
    }
}
