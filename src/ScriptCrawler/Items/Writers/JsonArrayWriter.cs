using System.Runtime.InteropServices;
using System.Text.Json;

namespace ScriptCrawler.Items.Writers;

/// <summary>One JSON array, an item to a line.</summary>
internal sealed class JsonArrayWriter : FormatWriter
{
    public override void Write(Stream output, IEnumerable<Item> items, Func<Stream>? openOld)
    {
        output.Write("["u8);
        var hasElements = openOld is not null && CopyElements(openOld, output);
        foreach (var item in items)
        {
            WriteElement(output, item.Utf8, ref hasElements);
        }
        output.Write(hasElements ? "\n]\n"u8 : "]\n"u8);
    }

    private static void WriteElement(Stream output, ReadOnlySpan<byte> element, ref bool hasElements)
    {
        output.Write(hasElements ? ",\n"u8 : "\n"u8);
        output.Write(element);
        hasElements = true;
    }

    private static bool CopyElements(Func<Stream> openOld, Stream output)
    {
        var hasElements = false;
        if (OldText.IsBlank(openOld))
        {
            return hasElements;
        }
        try
        {
            using var old = openOld();
            foreach (var element in JsonSerializer.DeserializeAsyncEnumerable<JsonElement>(old).ToBlockingEnumerable())
            {
                WriteElement(output, JsonMarshal.GetRawUtf8Value(element), ref hasElements);
            }
            return hasElements;
        }
        catch (JsonException error)
        {
            throw new InvalidDataException($"it is not one whole JSON array in UTF-8 (see its line {error.LineNumber + 1 ?? 1})", error);
        }
    }
}
