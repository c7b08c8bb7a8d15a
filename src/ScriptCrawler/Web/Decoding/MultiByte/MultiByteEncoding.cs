using System.Text;

namespace ScriptCrawler.Web.Decoding.MultiByte;

/// <summary>
/// An East Asian encoding, decoded as browsers do. .NET's own decoders let a stray byte swallow the "&lt;" or quote after
/// it, which changes the page's markup.
/// </summary>
internal sealed class MultiByteEncoding(string name, CharacterReader reader, Encoding writer) : Encoding(writer.CodePage)
{
    private const int LongestSequence = 4;

    public override string WebName => name;

    public override string EncodingName => name;

    public override int GetByteCount(char[] chars, int index, int count) => writer.GetByteCount(chars, index, count);

    public override int GetBytes(char[] chars, int charIndex, int charCount, byte[] bytes, int byteIndex) =>
        writer.GetBytes(chars, charIndex, charCount, bytes, byteIndex);

    public override int GetMaxByteCount(int charCount) => writer.GetMaxByteCount(charCount);

    public override int GetMaxCharCount(int byteCount) => byteCount + LongestSequence;

    public override int GetCharCount(byte[] bytes, int index, int count) => GetDecoder().GetCharCount(bytes, index, count, flush: true);

    public override int GetChars(byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex) =>
        GetDecoder().GetChars(bytes, byteIndex, byteCount, chars, charIndex, flush: true);

    public override Decoder GetDecoder() => new StreamDecoder(reader);

    /// <summary>Carries a sequence that is cut at the end of one block over to the next.</summary>
    private sealed class StreamDecoder(CharacterReader reader) : Decoder
    {
        private byte[] carried = [];

        public override int GetCharCount(byte[] bytes, int index, int count) => GetCharCount(bytes, index, count, flush: false);

        public override int GetCharCount(byte[] bytes, int index, int count, bool flush) => Decode(bytes.AsSpan(index, count), null, 0, flush);

        public override int GetChars(byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex) =>
            GetChars(bytes, byteIndex, byteCount, chars, charIndex, flush: false);

        public override int GetChars(byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex, bool flush) =>
            Decode(bytes.AsSpan(byteIndex, byteCount), chars, charIndex, flush);

        public override void Reset() => carried = [];

        /// <summary>With no <paramref name="output"/>, it only counts.</summary>
        private int Decode(ReadOnlySpan<byte> block, char[]? output, int start, bool flush)
        {
            var rest = carried.Length == 0 ? block : (byte[])[.. carried, .. block];
            var at = start;
            while (!rest.IsEmpty)
            {
                if (rest[0] < 0x80)
                {
                    output?[at] = (char)rest[0];
                    rest = rest[1..];
                    at++;
                    continue;
                }
                var (length, text) = reader.Read(rest) ?? (flush ? new Sequence(rest.Length, null) : default);
                if (length == 0)
                {
                    break;
                }
                text ??= "\uFFFD";
                if (output is not null)
                {
                    text.CopyTo(output.AsSpan(at));
                }
                rest = rest[length..];
                at += text.Length;
            }
            carried = output is null ? carried : rest.ToArray();
            return at - start;
        }
    }
}
