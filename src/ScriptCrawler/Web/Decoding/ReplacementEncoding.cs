using System.Text;

namespace ScriptCrawler.Web.Decoding;

/// <summary>Stands for the encodings that browsers refuse to read, such as ISO-2022-KR: any text becomes one U+FFFD.</summary>
internal sealed class ReplacementEncoding : Encoding
{
    public override string WebName => "replacement";

    public override string EncodingName => WebName;

    public override int GetByteCount(char[] chars, int index, int count) => UTF8.GetByteCount(chars, index, count);

    public override int GetBytes(char[] chars, int charIndex, int charCount, byte[] bytes, int byteIndex) =>
        UTF8.GetBytes(chars, charIndex, charCount, bytes, byteIndex);

    public override int GetMaxByteCount(int charCount) => UTF8.GetMaxByteCount(charCount);

    public override int GetCharCount(byte[] bytes, int index, int count) => Math.Min(count, 1);

    public override int GetMaxCharCount(int byteCount) => 1;

    public override int GetChars(byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex)
    {
        var count = GetCharCount(bytes, byteIndex, byteCount);
        chars.AsSpan(charIndex, count).Fill('\uFFFD');
        return count;
    }
}
