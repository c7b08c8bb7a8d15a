using System.Text;

namespace ScriptCrawler.Web.Decoding.MultiByte;

/// <summary>Some bytes, and what they stand for; null if they are invalid.</summary>
internal readonly record struct Sequence(int Length, string? Text);

/// <summary>Reads one character of an encoding by the Encoding standard's rules, with .NET's code page as the index.</summary>
internal abstract class CharacterReader(int codePage)
{
    private readonly Encoding index = WebEncodings.CodePage(codePage);
    private readonly string?[] pairs = new string?[0x8000];

    /// <summary>The sequence at the start, whose first byte is not ASCII; null if the bytes end within it.</summary>
    public virtual Sequence? Read(ReadOnlySpan<byte> bytes)
    {
        if (!IsLead(bytes[0]))
        {
            return new Sequence(1, Single(bytes[0]));
        }
        if (bytes.Length < 2)
        {
            return null;
        }
        var text = pairs[((bytes[0] & 0x7F) << 8) | bytes[1]] ??= Pair(bytes[0], bytes[1]) ?? "";
        return text.Length > 0 ? new Sequence(2, text) : Invalid(bytes[..2]);
    }

    /// <summary>An ASCII byte that spoils a sequence is not part of it, and is read again.</summary>
    protected static Sequence Invalid(ReadOnlySpan<byte> bytes) => new(bytes[^1] < 0x80 ? bytes.Length - 1 : bytes.Length, null);

    protected static string? OneCharacter(string text) => text.EnumerateRunes().Count() == 1 && text != "\uFFFD" ? text : null;

    /// <summary>.NET fills the gaps in some code pages with private-use characters.</summary>
    protected static string? UnlessPrivate(string? text) => text is [>= '\uE000' and <= '\uF8FF'] ? null : text;

    protected static string? HalfWidthKatakana(byte value) => value is >= 0xA1 and <= 0xDF ? ((char)(0xFF61 + value - 0xA1)).ToString() : null;

    protected virtual bool IsLead(byte value) => value is >= 0x81 and <= 0xFE;

    protected virtual string? Single(byte value) => null;

    protected abstract string? Pair(byte lead, byte trail);

    protected string? LookUp(params ReadOnlySpan<byte> bytes) => OneCharacter(index.GetString(bytes));

    /// <summary>.NET reads a character's second code only by its lenient rules, which give "?" or a middle dot for what is invalid.</summary>
    protected string? LookUpDuplicate(byte lead, byte trail) =>
        CodePagesEncodingProvider.Instance.GetEncoding(index.CodePage)!.GetString([lead, trail]) is [not ('?' or '\u30FB')] and var text ? text : null;
}
