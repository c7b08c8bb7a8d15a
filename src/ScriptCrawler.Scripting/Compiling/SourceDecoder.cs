using System.Text;
using System.Text.Unicode;
using Microsoft.CodeAnalysis.Text;

namespace ScriptCrawler.Scripting.Compiling;

/// <summary>Reads a script so that it means the same however an editor saved it.</summary>
internal static class SourceDecoder
{
    /// <summary>The text with its own line ends, and without a byte order mark.</summary>
    public static (string Text, Encoding Encoding) AsWritten(byte[] bytes)
    {
        // A zero in the first two bytes is the other half of an ASCII letter: UTF-16 with no byte order mark.
        var unmarked = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), unmarked, detectEncodingFromByteOrderMarks: true);
        return (reader.ReadToEnd(), reader.CurrentEncoding);
    }

    /// <returns>The text, and where its first undecodable byte is, or -1.</returns>
    public static (SourceText Text, int BadAt) Decode(byte[] bytes)
    {
        var (written, encoding) = AsWritten(bytes);

        // Line ends are part of the value of a string that spans lines.
        var text = written.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        var isBad = encoding is UTF8Encoding && !Utf8.IsValid(bytes);

        // Roslyn writes no debug symbols for a text without an encoding.
        return (SourceText.From(text, Encoding.UTF8), isBad ? text.IndexOf('\uFFFD') : -1);
    }
}
