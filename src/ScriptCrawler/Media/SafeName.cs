using System.Globalization;
using System.Text;
using ScriptCrawler.Web;

namespace ScriptCrawler.Media;

/// <summary>Makes text, which may come from a page, into a relative path that every system can hold.</summary>
internal static class SafeName
{
    // File systems take 255 bytes. The rest is room for a suffix.
    private const int MaxPartBytes = 200;
    private const int MaxParts = 10;

    /// <returns>Parts joined by "/", or null if nothing is left.</returns>
    public static string? Of(string? name)
    {
        var parts = (name ?? "").Split('/', '\\').Select(Part).Where(part => part.Length > 0).TakeLast(MaxParts).ToList();
        return parts.Count == 0 ? null : string.Join('/', parts);
    }

    private static string Part(string text)
    {
        var part = string.Concat(text.EnumerateRunes().Select(rune => IsForbidden(rune) ? "_" : rune.ToString()));
        part = Shorten(part.Trim()).TrimEnd('.', ' ');
        return part.StartsWith('.') || part.StartsWith('-') || WindowsNames.IsDevice(part) ? "_" + part : part;
    }

    private static bool IsForbidden(Rune rune) =>
        rune.Value is '<' or '>' or ':' or '"' or '|' or '?' or '*'
        || Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format;

    private static string Shorten(string part)
    {
        var extension = Path.GetExtension(part) is { Length: <= 10 } own ? own : "";
        var room = MaxPartBytes - Encoding.UTF8.GetByteCount(extension);
        var stem = part[..^extension.Length].EnumerateRunes().TakeWhile(rune => (room -= rune.Utf8SequenceLength) >= 0);
        return string.Concat(stem) + extension;
    }
}
