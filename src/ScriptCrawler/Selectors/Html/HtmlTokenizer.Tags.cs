using System.Runtime.CompilerServices;
using System.Text;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

// Start and end tags, with their attributes.
internal sealed partial class HtmlTokenizer
{
    private const ulong Spaces = (1UL << ' ') | (1UL << '\t') | (1UL << '\n') | (1UL << '\r') | (1UL << '\f');
    private const ulong EndsValue = Spaces | (1UL << '>');
    private const ulong EndsTagName = EndsValue | (1UL << '/');
    private const ulong EndsAttributeName = EndsTagName | (1UL << '=');

    private AttributeToken[] attributes = new AttributeToken[16];
    private int attributeCount;

    public Tag Tag { get; private set; }

    public bool IsSelfClosing { get; private set; }

    /// <summary>The tag's attributes as written, repeated names included.</summary>
    public ReadOnlySpan<AttributeToken> Attributes => attributes.AsSpan(0, attributeCount);

    /// <summary>The value of the tag's first attribute of this name, or null.</summary>
    public Slice? FindAttribute(string name)
    {
        foreach (var attribute in Attributes)
        {
            if (attribute.Name.Length == name.Length && Ascii.EqualsIgnoreCase(Bytes(attribute.Name), name))
            {
                return attribute.Value;
            }
        }

        return null;
    }

    public bool HasAttribute(string name, string value) =>
        FindAttribute(name) is { } found && Ascii.EqualsIgnoreCase(TextDecoder.Decode(Bytes(found), Escaping.Attribute), value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsIn(ulong set, byte character) => character < 64 && ((set >> character) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipUntil(ulong set, ReadOnlySpan<byte> page, int at)
    {
        while ((uint)at < (uint)page.Length && !IsIn(set, page[at]))
        {
            at++;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipSpaces(ReadOnlySpan<byte> page, int at)
    {
        while ((uint)at < (uint)page.Length && IsIn(Spaces, page[at]))
        {
            at++;
        }

        return at;
    }

    /// <summary>Reads a tag from its name on. False if the page ends inside it, which drops the tag.</summary>
    private bool ReadTag(int nameStart)
    {
        ReadOnlySpan<byte> page = source;
        var at = SkipUntil(EndsTagName, page, nameStart);
        Text = Slice.Between(nameStart, at);
        Tag = (Tag)names.AddHtml(page[nameStart..at]);
        attributeCount = 0;
        var afterSlash = false;
        while (at < page.Length)
        {
            var character = page[at];
            if (character == '>')
            {
                IsSelfClosing = afterSlash;
                position = at + 1;
                return true;
            }

            afterSlash = character == '/';
            at = IsIn(EndsTagName, character) ? at + 1 : ReadAttribute(page, at);
        }

        position = page.Length;
        return false;
    }

    private int ReadAttribute(ReadOnlySpan<byte> page, int start)
    {
        var name = Slice.Between(start, SkipUntil(EndsAttributeName, page, start + 1));
        var at = SkipSpaces(page, name.End);
        var value = new Slice(name.End, 0);
        if (at < page.Length && page[at] == '=')
        {
            at = SkipSpaces(page, at + 1);
            if (at < page.Length && page[at] is (byte)'"' or (byte)'\'')
            {
                var length = page[(at + 1)..].IndexOf(page[at]);
                if (length < 0)
                {
                    return page.Length;
                }

                value = new Slice(at + 1, length);
                at = value.End + 1;
            }
            else
            {
                value = Slice.Between(at, SkipUntil(EndsValue, page, at));
                at = value.End;
            }
        }

        if (attributeCount == attributes.Length)
        {
            Array.Resize(ref attributes, attributeCount * 2);
        }

        attributes[attributeCount++] = new AttributeToken(name, value);
        return at;
    }
}
