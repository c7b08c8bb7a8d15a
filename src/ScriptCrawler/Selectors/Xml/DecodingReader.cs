using System.Text;

namespace ScriptCrawler.Selectors.Xml;

/// <summary>Decodes the bytes that were read to find the encoding, and then the rest of their stream.</summary>
internal sealed class DecodingReader(byte[] bytes, int length, Stream rest, Encoding encoding) : TextReader
{
    private readonly Decoder decoder = encoding.GetDecoder();
    private readonly char[] characters = new char[encoding.GetMaxCharCount(bytes.Length)];
    private int undecoded = length;
    private Memory<char> ready;

    public override int Read(char[] buffer, int index, int count)
    {
        while (ready.IsEmpty && undecoded > 0)
        {
            ready = characters.AsMemory(0, decoder.GetChars(bytes.AsSpan(0, undecoded), characters, flush: false));
            undecoded = rest.Read(bytes);
        }

        var given = Math.Min(count, ready.Length);
        ready[..given].CopyTo(buffer.AsMemory(index));
        ready = ready[given..];
        return given;
    }
}
