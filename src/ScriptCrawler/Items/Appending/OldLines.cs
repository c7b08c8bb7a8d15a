using System.Text.Json;
using System.Text.Unicode;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Items.Files;

namespace ScriptCrawler.Items.Appending;

/// <summary>What an existing JSON Lines file holds.</summary>
/// <param name="Length">The bytes of its whole lines, each counted with a line feed.</param>
/// <param name="CutLine">The start of an item at its very end, as a program that was killed leaves it.</param>
internal sealed record OldLines(long Length, byte[] CutLine)
{
    public static OldLines None => new(0, []);

    /// <summary>Whether its lines end as on Windows.</summary>
    public bool HasCrLf { get; init; }

    /// <summary>Checks every line, and copies the whole ones.</summary>
    public static OldLines Copy(Stream old, Stream output)
    {
        long length = 0, number = 0;
        byte[] cut = [];
        var hasCrLf = false;
        foreach (var line in ByteLines.Read(old))
        {
            if (cut.Length > 0)
            {
                throw NotAnItem(number);
            }
            hasCrLf |= line.Span.EndsWith("\r"u8);
            number++;
            var text = number == 1 && line.Span.StartsWith("\uFEFF"u8) ? line.Span[3..] : line.Span;
            if (IsWhole(text.Trim(" \t\r"u8), number))
            {
                output.Write(line.Span);
                output.WriteByte((byte)'\n');
                length += line.Length + 1;
            }
            else
            {
                cut = line.ToArray();
            }
        }
        return new OldLines(length, cut) { HasCrLf = hasCrLf };
    }

    public static string CutPath(OutputTarget target) => target.FullPath + ".cut";

    public void SaveCutLine(OutputTarget target, ILogger log)
    {
        if (CutLine.Length > 0)
        {
            File.AppendAllBytes(CutPath(target), [.. CutLine, (byte)'\n']);
            log.LogWarning("The last line of {Name} was cut short. It has been moved to {Path}.", target.Name, CutPath(target));
        }
    }

    private static bool IsWhole(ReadOnlySpan<byte> line, long number)
    {
        if (line.IsEmpty)
        {
            return true;
        }
        try
        {
            var reader = new Utf8JsonReader(line, isFinalBlock: false, state: default);
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            {
                throw NotAnItem(number);
            }
            return reader.TrySkip() && (reader.BytesConsumed == line.Length && Utf8.IsValid(line) ? true : throw NotAnItem(number));
        }
        catch (JsonException)
        {
            throw NotAnItem(number);
        }
    }

    private static InvalidDataException NotAnItem(long number) => new($"its line {number} is not a JSON object in UTF-8");
}
