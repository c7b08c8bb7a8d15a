using System.Text;
using System.Text.Unicode;
using Microsoft.CodeAnalysis.Text;

namespace ScriptCrawler.Scripting.Compiling;

/// <summary>Reads a script so that it means the same however an editor saved it.</summary>
internal static class SourceDecoder
{
    /// <returns>The text, and where its first undecodable byte is, or -1.</returns>
    public static (SourceText Text, int BadAt) Decode(byte[] bytes)
    {
        // A zero in the first two bytes is the other half of an ASCII letter: UTF-16 with no byte order mark.
        var unmarked = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), unmarked, detectEncodingFromByteOrderMarks: true);

        // Line ends are part of the value of a string that spans lines.
        var text = reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        var isBad = reader.CurrentEncoding is UTF8Encoding && !Utf8.IsValid(bytes);

        // Roslyn writes no debug symbols for a text without an encoding.
        return (SourceText.From(text, Encoding.UTF8), isBad ? text.IndexOf('\uFFFD') : -1);
    }
}
