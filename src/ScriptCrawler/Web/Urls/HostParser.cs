using System.Buffers;
using System.Globalization;
using System.Text;

namespace ScriptCrawler.Web.Urls;

/// <summary>The URL standard's host parser: domain names, international ones too, and IP addresses.</summary>
internal static class HostParser
{
    private const string Usual = "abcdefghijklmnopqrstuvwxyz0123456789-._";
    private const string PunycodePrefix = "xn--";

    private static readonly SearchValues<char> Allowed = SearchValues.Create(Usual + "!\"$&'()*+,;=`{}~");

    /// <summary>Whether <see cref="Parse"/> would return this name unchanged, as it does for nearly all.</summary>
    public static bool IsNormal(ReadOnlySpan<char> host) =>
        !host.IsEmpty && !host.ContainsAnyExcept(Allowed) && !IPv4Text.EndsInNumber(host);

    public static string? Parse(ReadOnlySpan<char> text)
    {
        if (text is ['[', .. var address, ']'])
        {
            return IPv6Text.Normalize(address);
        }
        var decoded = text.Contains('%') ? Encoding.UTF8.GetString(PercentEncoding.Decode(text)) : text.ToString();
        // The standard takes an ASCII name as it is, even if it has a label that is not valid Punycode.
        var host = Ascii.IsValid(decoded) ? decoded.ToLowerInvariant() : ToAscii(decoded);
        if (string.IsNullOrEmpty(host) || host.AsSpan().ContainsAnyExcept(Allowed))
        {
            return null;
        }
        return IPv4Text.EndsInNumber(host) ? IPv4Text.Normalize(host) : host;
    }

    private static string? ToAscii(string domain)
    {
        try
        {
            return string.Join('.', Fold(domain).Split('.').Select(LabelToAscii));
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    // Label by label, because IdnMapping refuses ASCII labels that browsers take, such as "a-" and "".
    private static string LabelToAscii(string label)
    {
        if (!Ascii.IsValid(label))
        {
            return new IdnMapping().GetAscii(label);
        }
        if (label.StartsWith(PunycodePrefix, StringComparison.Ordinal))
        {
            // Throws if the label is not valid Punycode.
            _ = new IdnMapping().GetUnicode(label);
        }
        return label;
    }

    /// <summary>The common mappings of UTS 46. IdnMapping applies none of them where the runtime has no ICU.</summary>
    private static string Fold(string domain)
    {
        var folded = new StringBuilder(domain.Length);
        foreach (var character in domain)
        {
            if (character is '\u00AD' or '\u180E' or '\u200B' or '\uFEFF' or (>= '\u2060' and <= '\u2064') or (>= '\u206A' and <= '\u206F') or (>= '\uFE00' and <= '\uFE0F'))
            {
                continue;
            }
            folded.Append(character switch
            {
                '\u3002' or '\uFF61' => '.',
                >= '\uFF01' and <= '\uFF5E' => (char)(character - '\uFF01' + '!'),
                _ => character,
            });
        }
        return folded.ToString().ToLowerInvariant();
    }
}
