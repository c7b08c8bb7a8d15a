using System.Text;
using System.Text.Json;

namespace ScriptCrawler.Items.Appending;

/// <summary>An existing JSON array. New elements are laid out as its last one is.</summary>
internal sealed class OldJsonArray
{
    private readonly OldText text;
    private readonly string? lastElement;

    // The white space before an element.
    private readonly string margin;

    // One step of indentation inside an element; null if an element is one line.
    private readonly string? indent;

    public OldJsonArray(Func<Stream> open)
    {
        text = new OldText(open);
        lastElement = ReadLastElement(open);
        using var start = text.Open();
        ReadSpace(start);
        start.Read();
        margin = lastElement is null ? NewLine : ReadSpace(start);
        if (lastElement?.Split(NewLine) is [_, var second, .., var last])
        {
            var outer = SpaceBefore(last);
            indent = SpaceBefore(second)[Math.Min(outer.Length, SpaceBefore(second).Length)..];
            margin = NewLine + outer;
        }
    }

    private string NewLine => text.NewLine ?? "\n";

    public void CopyWith(Stream output, IEnumerable<Item> items) => text.Splice(output, text.PositionBeforeLast(']'), removed: 0, writer =>
    {
        var hasElements = lastElement is not null;
        foreach (var item in items)
        {
            writer.Write(hasElements ? "," + margin : margin);
            writer.Write(indent is null ? item.ToString() : Indented(item.ToString()));
            hasElements = true;
        }
        if (hasElements && lastElement is null)
        {
            writer.Write(NewLine);
        }
    });

    private static string SpaceBefore(string line) => line[..^line.TrimStart().Length];

    private static string ReadSpace(StreamReader reader)
    {
        var space = new StringBuilder();
        while (reader.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            space.Append((char)reader.Read());
        }
        return space.ToString();
    }

    private string? ReadLastElement(Func<Stream> open)
    {
        try
        {
            using var utf8 = text.Encoding is UTF8Encoding ? open() : Encoding.CreateTranscodingStream(open(), text.Encoding, Encoding.UTF8);
            using var start = text.Open();
            ReadSpace(start);
            var last = start.Peek() == '['
                ? JsonSerializer.DeserializeAsyncEnumerable<JsonElement>(utf8).ToBlockingEnumerable().LastOrDefault()
                : throw new JsonException();
            return last.ValueKind == JsonValueKind.Undefined ? null : last.GetRawText();
        }
        catch (JsonException error)
        {
            throw new InvalidDataException($"it is not one whole JSON array (see its line {error.LineNumber + 1 ?? 1})", error);
        }
    }

    // Utf8JsonWriter can indent, but it would escape text that items keep as it is.
    private string Indented(string json)
    {
        var result = new StringBuilder();
        var (depth, isInText) = (0, false);
        for (var i = 0; i < json.Length; i++)
        {
            var next = json[i];
            isInText ^= next == '"';
            _ = next switch
            {
                '\\' => result.Append(next).Append(json[++i]),
                _ when isInText => result.Append(next),
                '{' or '[' when json[i + 1] is '}' or ']' => result.Append(next).Append(json[++i]),
                '{' or '[' => result.Append(next).Append(LineAt(++depth)),
                '}' or ']' => result.Append(LineAt(--depth)).Append(next),
                ',' => result.Append(next).Append(LineAt(depth)),
                ':' => result.Append(": "),
                _ => result.Append(next),
            };
        }
        return result.ToString();
    }

    private string LineAt(int depth) => margin + string.Concat(Enumerable.Repeat(indent, depth));
}
