using System.Text;

namespace ScriptCrawler.Selectors.Xml;

/// <summary>Decodes the bytes that were read to find the encoding, and then the rest of their stream.</summary>
internal sealed class DecodingReader(byte[] bytes, int length, Stream rest, Encoding encoding) : TextReader
{
    private readonly Decoder _decoder = encoding.GetDecoder();
    private readonly char[] _characters = new char[encoding.GetMaxCharCount(bytes.Length)];
    private int _undecoded = length;
    private Memory<char> _ready;

    public override int Read(char[] buffer, int index, int count)
    {
        while (_ready.IsEmpty && _undecoded > 0)
        {
            _ready = _characters.AsMemory(0, _decoder.GetChars(bytes.AsSpan(0, _undecoded), _characters, flush: false));
            _undecoded = rest.Read(bytes);
        }

        var given = Math.Min(count, _ready.Length);
        _ready[..given].CopyTo(buffer.AsMemory(index));
        _ready = _ready[given..];
        return given;
    }
}
