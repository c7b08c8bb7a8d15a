using System.Text;

namespace ScriptCrawler.Web.Decoding;

/// <summary>ASCII, and a table for the other 128 bytes. A character that the table lacks is written as "?".</summary>
internal sealed class SingleByteEncoding(string name, string upperHalf) : Encoding
{
    public override string WebName => name;

    public override string EncodingName => name;

    public override bool IsSingleByte => true;

    public override int GetByteCount(char[] chars, int index, int count) => count;

    public override int GetCharCount(byte[] bytes, int index, int count) => count;

    public override int GetMaxByteCount(int charCount) => charCount;

    public override int GetMaxCharCount(int byteCount) => byteCount;

    public override int GetBytes(char[] chars, int charIndex, int charCount, byte[] bytes, int byteIndex)
    {
        foreach (var character in chars.AsSpan(charIndex, charCount))
        {
            bytes[byteIndex++] = ByteOf(character);
        }
        return charCount;
    }

    public override int GetChars(byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex)
    {
        foreach (var value in bytes.AsSpan(byteIndex, byteCount))
        {
            chars[charIndex++] = value < 0x80 ? (char)value : upperHalf[value - 0x80];
        }
        return byteCount;
    }

    public override bool Equals(object? value) => value is SingleByteEncoding other && other.WebName == name;

    public override int GetHashCode() => name.GetHashCode(StringComparison.Ordinal);

    private byte ByteOf(char character)
    {
        if (char.IsAscii(character))
        {
            return (byte)character;
        }
        var index = character == '\uFFFD' ? -1 : upperHalf.IndexOf(character);
        return (byte)(index < 0 ? '?' : 0x80 + index);
    }
}
