using System.Buffers;
using System.Globalization;
using System.Text;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Xml;

/// <summary>
/// Mends, as it streams by, what would stop an XML parser though a reader sees what is meant: blanks before the
/// declaration, HTML's entities, bare ampersands and control characters.
/// </summary>
internal sealed class ForgivingXmlText(TextReader source) : TextReader
{
    private const int Lookahead = 128;

    private static readonly SearchValues<char> Stops = SearchValues.Create(
        "&<]-\0\u0001\u0002\u0003\u0004\u0005\u0006\u0007\b\v\f\u000E\u000F\u0010\u0011\u0012\u0013\u0014\u0015\u0016\u0017\u0018\u0019\u001A\u001B\u001C\u001D\u001E\u001F\uFFFE\uFFFF");

    private readonly char[] _input = new char[8192];
    private readonly StringBuilder _output = new();
    private readonly HashSet<string> _declared = [];
    private int _inputLength;
    private int _given;
    private bool _hasStarted;
    private bool _hasEnded;

    // Inside a CDATA section or a comment, what ends it.
    private string? _closer;

    public override int Read(char[] buffer, int index, int count)
    {
        while (_given == _output.Length && !_hasEnded)
        {
            MendNextBlock();
        }

        count = Math.Min(count, _output.Length - _given);
        _output.CopyTo(_given, buffer, index, count);
        _given += count;
        return count;
    }

    private void MendNextBlock()
    {
        _output.Clear();
        _given = 0;
        _inputLength += source.ReadBlock(_input, _inputLength, _input.Length - _inputLength);
        _hasEnded = _inputLength < _input.Length;
        ReadOnlySpan<char> rest = _input.AsSpan(0, _inputLength);
        if (!_hasStarted)
        {
            rest = rest.TrimStart(AsciiSpace.Characters + "\uFEFF\0");
            _hasStarted = !rest.IsEmpty;
        }

        var kept = _hasEnded ? 0 : Lookahead;
        while (rest.Length > kept)
        {
            var plain = rest.IndexOfAny(Stops) is >= 0 and var stop ? stop : rest.Length;
            _output.Append(rest[..plain]);
            rest = rest[(plain > 0 ? plain : Mend(rest))..];
        }

        rest.CopyTo(_input);
        _inputLength = rest.Length;
    }

    /// <summary>Writes what starts at a stop, and says how many characters that was.</summary>
    private int Mend(ReadOnlySpan<char> text)
    {
        if (text[0] is < ' ' or >= '\uFFFE')
        {
            return 1;
        }

        if (_closer is not null)
        {
            _closer = text.StartsWith(_closer) ? null : _closer;
        }
        else if (text[0] == '&')
        {
            return MendReference(text[..Math.Min(text.Length, Lookahead)]);
        }
        else if (text.StartsWith("<!"))
        {
            _closer = text.StartsWith("<![CDATA[") ? "]]>" : text.StartsWith("<!--") ? "-->" : null;
            if (text.StartsWith("<!ENTITY") && AsciiSpace.Words(text[..Math.Min(text.Length, Lookahead)].ToString()) is [_, var name, ..])
            {
                _declared.Add(name + ";");
            }
        }

        _output.Append(text[0]);
        return 1;
    }

    private int MendReference(ReadOnlySpan<char> text)
    {
        var name = text[1..(text.IndexOf(';') is >= 0 and var end ? end + 1 : 1)];
        if (name is "amp;" or "lt;" or "gt;" or "quot;" or "apos;" || _declared.GetAlternateLookup<ReadOnlySpan<char>>().Contains(name))
        {
            _output.Append('&');
            return 1;
        }

        Span<char> decoded = stackalloc char[4];
        var (read, written) = CharacterReferences.Decode(text, inAttribute: true, decoded);
        if (read != name.Length + 1 || name.IsEmpty)
        {
            _output.Append("&amp;");
            return 1;
        }

        foreach (var character in decoded[..written].EnumerateRunes())
        {
            _output.Append(CultureInfo.InvariantCulture, $"&#{character.Value};");
        }

        return read;
    }
}
