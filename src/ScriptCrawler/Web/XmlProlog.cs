using System.Text;
using System.Text.RegularExpressions;

namespace ScriptCrawler.Web;

/// <summary>
/// What comes before the root element of XML on the web. Besides what the standard allows, servers put there further
/// declarations, doctypes, byte order marks and their own warnings, as text or as HTML.
/// </summary>
/// <param name="Length">How many characters come before the root.</param>
/// <param name="Cleaned">What to parse in their place: comments, processing instructions, a doctype with entities, and all line breaks.</param>
/// <param name="Root">The root's name, without its prefix; null if none was found.</param>
/// <param name="Declaration">The first XML declaration that names an encoding, or else the last.</param>
/// <param name="IsHtml">Whether the text is an HTML page, or only pieces of HTML.</param>
internal sealed partial record XmlProlog(int Length, string Cleaned, string? Root, string? Declaration, bool IsHtml)
{
    private const int FirstLook = 512;
    private const int MaxLength = 2 << 20;
    private const int MaxWarningLength = 2100;

    /// <summary>For bytes in any encoding that keeps ASCII as it is.</summary>
    public static XmlProlog Of(ReadOnlySpan<byte> body)
    {
        for (var length = FirstLook; ; length *= 8)
        {
            if (Parse(Encoding.Latin1.GetString(body[..Math.Min(length, body.Length)]), isAll: length >= Math.Min(body.Length, MaxLength)) is { } prolog)
            {
                return prolog;
            }
        }
    }

    /// <param name="start">All that was read, which may be more than the prolog.</param>
    public static XmlProlog Read(TextReader text, out string start)
    {
        start = "";
        for (var length = FirstLook; ; length *= 8)
        {
            var more = new char[length - start.Length];
            start += new string(more, 0, text.ReadBlock(more, 0, more.Length));
            if (Parse(start, isAll: start.Length < length || length >= MaxLength) is { } prolog)
            {
                return prolog;
            }
        }
    }

    /// <summary>Null if more of the text is needed.</summary>
    private static XmlProlog? Parse(string text, bool isAll)
    {
        var cleaned = new StringBuilder();
        string? declaration = null, skipping = null;
        var (depth, strayParts, hasHtmlDoctype, hasEntities) = (0, 0, false, false);
        // An element with an HTML name is a server's message if another root follows it. If none does, it is the root.
        XmlProlog? htmlNamedRoot = null;
        for (var token = TokenAt(0); token.Success; token = TokenAt(token.Index + token.Length))
        {
            var isKept = false;
            var name = token.Groups["name"].Value;
            var opens = name.Length > 0 && !token.ValueSpan.EndsWith("/>") && !VoidElement().IsMatch(name);
            if (token.Groups["declaration"].Success)
            {
                declaration = declaration?.Contains("encoding", StringComparison.OrdinalIgnoreCase) == true ? declaration : token.Value;
                (depth, strayParts, htmlNamedRoot) = (0, 0, null);
            }
            else if (depth > 0)
            {
                depth += opens && IsSkipped(name) ? 1 : IsSkipped(token.Groups["end"].Value) ? -1 : 0;
            }
            else if (name.Length > 0)
            {
                var isHtml = name.Equals("html", StringComparison.OrdinalIgnoreCase) || (hasHtmlDoctype && name.Contains('-'));
                var isHtmlNamed = HtmlElement().IsMatch(name);
                if (isHtml || !isHtmlNamed)
                {
                    // A tag near the end of the buffer may be quoted in a PHP warning that is not complete yet, so read more.
                    return isAll || strayParts == 0 || text.Length - token.Index > MaxWarningLength ? Ending(token, name, isHtml) : null;
                }
                htmlNamedRoot = strayParts++ == 0 ? Ending(token, name, name.ToLowerInvariant() is "h1" or "br" or "script") : null;
                (skipping, depth) = (name, opens ? 1 : 0);
            }
            else if (token.Groups["doctype"].Success)
            {
                hasHtmlDoctype |= token.Groups["html"].Success;
                isKept = !hasEntities && token.Groups["subset"].Success;
                hasEntities |= isKept;
            }
            else
            {
                isKept = token.Groups["kept"].Success;
                strayParts += isKept || token.Groups["blank"].Success || htmlNamedRoot is not null ? 0 : 1;
            }
            _ = isKept ? cleaned.Append(token.ValueSpan) : cleaned.Append('\n', token.ValueSpan.Count('\n'));
        }
        return !isAll ? null
            : htmlNamedRoot is not null ? htmlNamedRoot with { IsHtml = htmlNamedRoot.IsHtml || hasHtmlDoctype }
            : new XmlProlog(0, "", null, declaration, IsHtml: hasHtmlDoctype || skipping is not null);

        Match TokenAt(int at) => depth == 0 && PhpWarning().Match(text, at) is { Success: true } warning ? warning : Token().Match(text, at);

        bool IsSkipped(string name) => name.Equals(skipping, StringComparison.OrdinalIgnoreCase);

        XmlProlog Ending(Match root, string name, bool isHtml) => new(root.Index, cleaned.ToString(), name[(name.IndexOf(':') + 1)..], declaration, isHtml);
    }

    // Unclosed markup does not match, which ends the scan.
    [GeneratedRegex(
        """
        \G(?:
            (?<blank>(?:[\s\0\uFEFF]|\u00EF\u00BB\u00BF)+)
          | (?<declaration><\?xml[\s?][^<>]*>)
          | (?<kept><!--.*?-->|<\?(?!xml[\s?]).*?\?>)
          | (?<doctype><!doctype\s*(?<html>html\b)?(?>(?:[^>\["']+|"[^"]*"|'[^']*')*)
                (?<subset>\[(?>(?:[^\]"'<]+|<!--.*?-->|<\?.*?\?>|<(?!!--|\?)|"[^"]*"|'[^']*')*)\]\s*)?>)
          | <!\[CDATA\[.*?\]\]>
          | <(?<name>[a-z_\u0080-\uFFFF][^\s/<>]*)(?=[\s/>])(?:(?>(?:[^<>"']+|"[^<"]*"|'[^<']*')*)>)?
          | </(?<end>[^\s<>]+)\s*>
          | [^<\n]+
          | <(?![!?])
        )
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.Singleline | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant)]
    private static partial Regex Token();

    // It is taken as one piece, because it may quote markup.
    [GeneratedRegex(@"\G(<b>|PHP )?(Warning|Notice|Deprecated|Strict Standards)(</b>)?:.{0,2000}? on line (<b>\d+</b>|\d+)", RegexOptions.ExplicitCapture)]
    private static partial Regex PhpWarning();

    [GeneratedRegex(
        "^(a|article|aside|b|base|big|blockquote|body|br|button|center|code|div|dl|em|font|footer|form|h[1-6]|head|header|hr|i|iframe|img|input|label|li|link"
        + "|main|meta|nav|noscript|ol|p|pre|script|section|small|span|strong|style|svg|table|td|title|tr|tt|u|ul)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex HtmlElement();

    [GeneratedRegex("^(br|hr|img)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex VoidElement();
}
