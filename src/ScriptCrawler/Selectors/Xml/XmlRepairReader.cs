using System.Buffers;
using System.Globalization;
using System.Text;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Web;

namespace ScriptCrawler.Selectors.Xml;

/// <summary>
/// Repairs, as it streams by, faults that would stop an XML parser but have an obvious meaning: what servers put before
/// the root, "--" in comments, HTML's entities, bare ampersands and control characters.
/// </summary>
internal sealed class XmlRepairReader(TextReader source) : TextReader
{
    private const int Lookahead = 128;

    private static readonly SearchValues<char> Stops = SearchValues.Create(
        "&<]-\0\u0001\u0002\u0003\u0004\u0005\u0006\u0007\b\v\f\u000E\u000F\u0010\u0011\u0012\u0013\u0014\u0015\u0016\u0017\u0018\u0019\u001A\u001B\u001C\u001D\u001E\u001F\uFFFE\uFFFF");

    private readonly char[] input = new char[8192];
    private readonly StringBuilder output = new();
    private readonly HashSet<string> declared = [];
    private int inputLength;
    private int given;
    private bool hasEnded;

    // What was read to find the root, with its prolog cleaned.
    private StringReader? start;

    // Inside a CDATA section or a comment, what ends it.
    private string? closer;

    public override int Read(char[] buffer, int index, int count)
    {
        while (given == output.Length && !hasEnded)
        {
            RepairNextBlock();
        }

        count = Math.Min(count, output.Length - given);
        output.CopyTo(given, buffer, index, count);
        given += count;
        return count;
    }

    private StringReader ReadStart()
    {
        var prolog = XmlProlog.Read(source, out var text);
        return new StringReader(prolog.Cleaned + text[prolog.Length..]);
    }

    private void RepairNextBlock()
    {
        output.Clear();
        given = 0;
        start ??= ReadStart();
        inputLength += start.ReadBlock(input, inputLength, input.Length - inputLength);
        inputLength += source.ReadBlock(input, inputLength, input.Length - inputLength);
        hasEnded = inputLength < input.Length;
        ReadOnlySpan<char> rest = input.AsSpan(0, inputLength);
        var kept = hasEnded ? 0 : Lookahead;
        while (rest.Length > kept)
        {
            var plain = rest.IndexOfAny(Stops) is >= 0 and var stop ? stop : rest.Length;
            output.Append(rest[..plain]);
            rest = rest[(plain > 0 ? plain : Repair(rest))..];
        }

        rest.CopyTo(input);
        inputLength = rest.Length;
    }

    /// <summary>Writes the markup or character that may need repair, and returns how many characters it consumed.</summary>
    private int Repair(ReadOnlySpan<char> text)
    {
        if (text[0] is < ' ' or >= '\uFFFE')
        {
            return 1;
        }

        if (closer == "-->" && text.StartsWith("--") && !text.StartsWith(closer))
        {
            output.Append("- ");
            return 1;
        }

        if (closer is null && text.StartsWith("<!--"))
        {
            closer = "-->";
            output.Append("<!--");
            return 4;
        }

        if (closer is not null)
        {
            closer = text.StartsWith(closer) ? null : closer;
        }
        else if (text[0] == '&')
        {
            return RepairReference(text[..Math.Min(text.Length, Lookahead)]);
        }
        else if (text.StartsWith("<!"))
        {
            closer = text.StartsWith("<![CDATA[") ? "]]>" : null;
            if (text.StartsWith("<!ENTITY") && AsciiSpace.Words(text[..Math.Min(text.Length, Lookahead)].ToString()) is [_, var name, ..])
            {
                declared.Add(name + ";");
            }
        }

        output.Append(text[0]);
        return 1;
    }

    private int RepairReference(ReadOnlySpan<char> text)
    {
        var name = text[1..(text.IndexOf(';') is >= 0 and var end ? end + 1 : 1)];
        if (name is "amp;" or "lt;" or "gt;" or "quot;" or "apos;" || declared.GetAlternateLookup<ReadOnlySpan<char>>().Contains(name))
        {
            output.Append('&');
            return 1;
        }

        Span<char> decoded = stackalloc char[4];
        var (read, written) = CharacterReferences.Decode(text, inAttribute: true, decoded);
        if (read != name.Length + 1 || name.IsEmpty)
        {
            output.Append("&amp;");
            return 1;
        }

        foreach (var character in decoded[..written].EnumerateRunes())
        {
            output.Append(CultureInfo.InvariantCulture, $"&#{character.Value};");
        }

        return read;
    }
}
