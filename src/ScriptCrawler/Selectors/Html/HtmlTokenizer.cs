using System.Text;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

/// <summary>Cuts UTF-8 HTML into tokens by the HTML standard's rules. It copies and decodes nothing: a token is slices of the page.</summary>
internal sealed partial class HtmlTokenizer(byte[] source, NameTable names)
{
    private int position = source.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;

    /// <summary>The content of a text, comment or CDATA token; the whole of a doctype; the name of a tag.</summary>
    public Slice Text { get; private set; }

    public bool AllowsCData { get; set; }

    public ReadOnlySpan<byte> Bytes(Slice slice) => source.AsSpan(slice.Start, slice.Length);

    public TokenKind Next()
    {
        ReadOnlySpan<byte> page = source;
        while (position < page.Length)
        {
            var start = position;
            if (!StartsMarkup(page, start))
            {
                return ReadText(page, start);
            }

            switch (page[start + 1])
            {
                case (byte)'!':
                    return ReadDeclaration(start);
                case (byte)'?':
                    return ReadUntil(">"u8, start + 1, TokenKind.Comment);
                case (byte)'/' when IsLetter(page[start + 2]):
                    return ReadTag(start + 2) ? TokenKind.EndTag : TokenKind.End;
                case (byte)'/' when page[start + 2] == '>':
                    position += "</>".Length;
                    break;
                case (byte)'/':
                    return ReadUntil(">"u8, start + 2, TokenKind.Comment);
                default:
                    return ReadTag(start + 1) ? TokenKind.StartTag : TokenKind.End;
            }
        }

        return TokenKind.End;
    }

    /// <summary>Reads the content of the script, style, title or the like whose start tag was just read, and its end tag.</summary>
    public Slice ReadRawText()
    {
        var start = position;
        var rest = source.AsSpan(start);
        var length = Tag switch
        {
            Tag.Plaintext => rest.Length,
            Tag.Script => RawText.ScriptLength(rest),
            _ => RawText.Length(rest, Bytes(Text)),
        };
        position += length;
        if (length < rest.Length)
        {
            ReadTag(position + 2);
        }

        return new Slice(start, length);
    }

    /// <summary>Drops the line break that may follow the start tag of a pre or a textarea.</summary>
    public void SkipLineBreak()
    {
        position += source.AsSpan(position) switch
        {
            [(byte)'\r', (byte)'\n', ..] => 2,
            [(byte)'\r' or (byte)'\n', ..] => 1,
            [(byte)'&', ..] rest => LineFeedReferenceLength(rest),
            _ => 0,
        };
    }

    private static int LineFeedReferenceLength(ReadOnlySpan<byte> text)
    {
        Span<char> decoded = stackalloc char[4];
        var start = System.Text.Encoding.Latin1.GetString(text[..Math.Min(text.Length, CharacterReferences.LongestName)]);
        return CharacterReferences.Decode(start, inAttribute: false, decoded) is (var read, 1) && decoded[0] == '\n' ? read : 0;
    }

    private static bool IsLetter(byte character) => char.IsAsciiLetter((char)character);

    private static bool StartsMarkup(ReadOnlySpan<byte> page, int at)
    {
        if (page[at] != '<' || at + 1 == page.Length)
        {
            return false;
        }

        var next = page[at + 1];
        return IsLetter(next) || (next == '/' && at + 2 < page.Length) || next == '!' || next == '?';
    }

    private TokenKind ReadText(ReadOnlySpan<byte> page, int start)
    {
        var end = start;
        do
        {
            var found = page[(end + 1)..].IndexOf((byte)'<');
            end = found < 0 ? page.Length : end + 1 + found;
        }
        while (end < page.Length && !StartsMarkup(page, end));
        Text = Slice.Between(start, end);
        position = end;
        return TokenKind.Text;
    }

    private TokenKind ReadDeclaration(int start)
    {
        var rest = source.AsSpan(start);
        if (rest.StartsWith("<!--"u8))
        {
            return ReadComment(start + "<!--".Length);
        }

        if (AllowsCData && rest.StartsWith("<![CDATA["u8))
        {
            return ReadUntil("]]>"u8, start + "<![CDATA[".Length, TokenKind.CData);
        }

        var isDoctype = rest.Length >= "<!doctype".Length && Ascii.EqualsIgnoreCase(rest[.."<!doctype".Length], "<!doctype"u8);
        return isDoctype ? ReadUntil(">"u8, start, TokenKind.Doctype) : ReadUntil(">"u8, start + "<!".Length, TokenKind.Comment);
    }

    private TokenKind ReadComment(int start)
    {
        var rest = source.AsSpan(start);
        if (rest.StartsWith(">"u8) || rest.StartsWith("->"u8))
        {
            return Finish(new Slice(start, 0), start + rest.IndexOf((byte)'>') + 1, TokenKind.Comment);
        }

        for (var from = 0; rest[from..].IndexOf((byte)'>') is >= 0 and var found; from += found + 1)
        {
            var before = rest[..(from + found)];
            var closer = before.EndsWith("--"u8) ? 2 : before.EndsWith("--!"u8) ? 3 : 0;
            if (closer > 0)
            {
                return Finish(new Slice(start, before.Length - closer), start + before.Length + 1, TokenKind.Comment);
            }
        }

        var cutCloser = rest.EndsWith("--!"u8) ? 3 : rest.EndsWith("--"u8) ? 2 : rest.EndsWith("-"u8) ? 1 : 0;
        return Finish(new Slice(start, rest.Length - cutCloser), source.Length, TokenKind.Comment);
    }

    private TokenKind ReadUntil(ReadOnlySpan<byte> closer, int start, TokenKind kind)
    {
        var length = source.AsSpan(start).IndexOf(closer);
        return length < 0
            ? Finish(Slice.Between(start, source.Length), source.Length, kind)
            : Finish(new Slice(start, length), start + length + closer.Length, kind);
    }

    private TokenKind Finish(Slice text, int next, TokenKind kind)
    {
        Text = text;
        position = next;
        return kind;
    }
}
