using System.Text;

namespace ScriptCrawler.Web.Decoding;

/// <summary>
/// Finds the meta elements in a page's bytes, before its encoding is known. Comments, attribute values and elements
/// that hold only text are passed over.
/// </summary>
/// <param name="skipInert">Whether to pass over noscript and template too.</param>
internal ref struct MetaScanner(ReadOnlySpan<byte> page, bool skipInert)
{
    private static readonly string[] TextElements = ["script", "style", "textarea", "title", "xmp", "iframe", "noembed", "noframes"];
    private static readonly string[] InertElements = ["noscript", "template"];

    private ReadOnlySpan<byte> rest = page;

    /// <summary>The href of the first base element passed so far.</summary>
    public string? BaseHref { get; private set; }

    public MetaTag? Next()
    {
        while (SkipPast("<"u8))
        {
            if (rest.StartsWith("!--"u8))
            {
                SkipComment();
            }
            else if (rest is [(byte)'!' or (byte)'/' or (byte)'?', ..])
            {
                SkipPast(">"u8);
            }
            else if (!rest.IsEmpty && char.IsAsciiLetter((char)rest[0]) && ReadTag() is { } meta)
            {
                return meta;
            }
        }
        return null;
    }

    private static bool IsAmong(ReadOnlySpan<byte> name, string[] names)
    {
        foreach (var candidate in names)
        {
            if (Ascii.EqualsIgnoreCase(name, candidate))
            {
                return true;
            }
        }
        return false;
    }

    private static string? ValueIf(string wanted, ReadOnlySpan<byte> name, ReadOnlySpan<byte> value) =>
        Ascii.EqualsIgnoreCase(name, wanted) ? Encoding.Latin1.GetString(value) : null;

    private MetaTag? ReadTag()
    {
        var tag = TakeUntil(" \t\n\f\r/>"u8);
        var (isMeta, isBase) = (Ascii.EqualsIgnoreCase(tag, "meta"), Ascii.EqualsIgnoreCase(tag, "base"));
        string? charset = null, httpEquiv = null, content = null;
        while (ReadAttribute(out var name, out var value))
        {
            if (isMeta)
            {
                charset ??= ValueIf("charset", name, value);
                httpEquiv ??= ValueIf("http-equiv", name, value);
                content ??= ValueIf("content", name, value);
            }
            else if (isBase)
            {
                BaseHref ??= ValueIf("href", name, value);
            }
        }
        if (IsAmong(tag, TextElements) || (skipInert && IsAmong(tag, InertElements)))
        {
            SkipToEndTag(tag);
        }
        return isMeta && !rest.IsEmpty ? new MetaTag(charset, httpEquiv, content) : null;
    }

    private bool ReadAttribute(out ReadOnlySpan<byte> name, out ReadOnlySpan<byte> value)
    {
        name = value = [];
        rest = rest.TrimStart(" \t\n\f\r/"u8);
        if (rest is [] or [(byte)'>', ..])
        {
            return false;
        }
        name = TakeUntil(" \t\n\f\r/>="u8);
        rest = rest.TrimStart(" \t\n\f\r"u8);
        if (rest is not [(byte)'=', ..])
        {
            return true;
        }
        rest = rest[1..].TrimStart(" \t\n\f\r"u8);
        if (rest is [(byte)'"' or (byte)'\'', ..])
        {
            var quote = rest[..1];
            rest = rest[1..];
            value = TakeUntil(quote);
            SkipPast(quote);
        }
        else
        {
            value = TakeUntil(" \t\n\f\r>"u8);
        }
        return true;
    }

    // The opening dashes may also close: "<!-->" is a whole comment.
    private void SkipComment()
    {
        var start = rest;
        while (SkipPast(">"u8))
        {
            var comment = start[..^rest.Length];
            if (comment.EndsWith("-->"u8) || comment["!--".Length..].EndsWith("--!>"u8))
            {
                return;
            }
        }
    }

    private void SkipToEndTag(ReadOnlySpan<byte> tag)
    {
        while (SkipPast("</"u8))
        {
            if (rest.Length > tag.Length && Ascii.EqualsIgnoreCase(rest[..tag.Length], tag) && " \t\n\f\r/>"u8.Contains(rest[tag.Length]))
            {
                return;
            }
        }
    }

    private bool SkipPast(ReadOnlySpan<byte> mark)
    {
        var at = rest.IndexOf(mark);
        rest = at < 0 ? [] : rest[(at + mark.Length)..];
        return at >= 0;
    }

    private ReadOnlySpan<byte> TakeUntil(ReadOnlySpan<byte> stops)
    {
        var taken = rest.IndexOfAny(stops) is var stop and >= 0 ? rest[..stop] : rest;
        rest = rest[taken.Length..];
        return taken;
    }
}
