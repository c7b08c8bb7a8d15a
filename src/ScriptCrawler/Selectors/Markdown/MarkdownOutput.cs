using System.Text;

namespace ScriptCrawler.Selectors.Markdown;

/// <summary>
/// Lays Markdown out. Spaces, line breaks and opening marks wait until some text follows them, so that empty elements
/// leave nothing behind and no mark touches a space.
/// </summary>
internal sealed class MarkdownOutput(bool isOneLine)
{
    // Deeper lists and quotes are not indented further, or each line of a page could be as long as the page is deep.
    private const int MostIndents = 12;

    private readonly StringBuilder _text = new();
    private readonly List<(string First, string Later)> _indents = [];
    private readonly List<(string Open, string Close)> _marks = [];
    private int _indentsStarted;
    private int _marksWritten;
    private int _breaksDue;
    private bool _isSpaceDue;
    private bool _isHardBreak;
    private string? _heading;
    private bool _isHeadingWritten;

    private bool StartsLine => _text.Length == 0 || _breaksDue > 0;

    public override string ToString() => _text.ToString();

    public void Write(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty)
        {
            var length = 0;
            while (length < text.Length && !char.IsWhiteSpace(text[length]))
            {
                length++;
            }

            if (length > 0)
            {
                WriteRaw(MarkdownText.EscapeWord(text[..length], StartsLine && !isOneLine && _heading is null));
            }

            _isSpaceDue = length < text.Length;
            text = text[length..].TrimStart();
        }
    }

    public void WriteRaw(string markdown)
    {
        if (StartsLine)
        {
            StartLine();
        }
        else if (_isSpaceDue)
        {
            _text.Append(' ');
        }

        for (; _marksWritten < _marks.Count; _marksWritten++)
        {
            _text.Append(_marks[_marksWritten].Open);
        }

        _text.Append(markdown);
        _isSpaceDue = false;
    }

    /// <summary>Writes lines as a block of their own, with no marks in them.</summary>
    public void WriteLines(IEnumerable<string> lines)
    {
        Break(2);
        foreach (var line in lines)
        {
            StartLine();
            _text.Append(line);
            _breaksDue = 1;
        }

        Break(2);
    }

    /// <summary>Ends the line (1) or the paragraph (2).</summary>
    public void Break(int lines, bool isHard = false)
    {
        if (isOneLine || _heading is not null)
        {
            _isSpaceDue = true;
        }
        else if (_indentsStarted == _indents.Count)
        {
            // Marks cannot cross a paragraph's end, so they close here and open again after it.
            CloseMarksDownTo(0);
            _breaksDue = isHard && _isHardBreak ? 2 : Math.Max(_breaksDue, lines);
            _isHardBreak = isHard;
        }
    }

    /// <summary>Says that a new list item follows, which needs no blank line before it.</summary>
    public void Tighten() => _breaksDue = Math.Min(_breaksDue, 1);

    public void OpenMark(string open, string close) => _marks.Add((open, close));

    public void CloseMark()
    {
        CloseMarksDownTo(_marks.Count - 1);
        _marks.RemoveAt(_marks.Count - 1);
    }

    public void StartHeading(int level)
    {
        Break(2);
        (_heading, _isHeadingWritten) = (isOneLine ? "" : new string('#', level) + " ", false);
    }

    public void EndHeading()
    {
        _heading = null;
        Break(2);
    }

    public void Indent(string first, string later) => _indents.Add(isOneLine ? ("", "") : (first, later));

    public void Outdent()
    {
        _indents.RemoveAt(_indents.Count - 1);
        _indentsStarted = Math.Min(_indentsStarted, _indents.Count);
    }

    private void CloseMarksDownTo(int count)
    {
        for (; _marksWritten > count; _marksWritten--)
        {
            _text.Append(_marks[_marksWritten - 1].Close);
        }
    }

    private void StartLine()
    {
        if (_text.Length > 0)
        {
            _text.Append(_isHardBreak && _breaksDue == 1 ? "  \n" : "\n");
            if (_breaksDue > 1)
            {
                _text.Append(string.Concat(_indents.Take(Math.Min(_indentsStarted, MostIndents)).Select(indent => indent.Later)).TrimEnd()).Append('\n');
            }
        }

        for (var i = 0; i < Math.Min(_indents.Count, MostIndents); i++)
        {
            _text.Append(i < _indentsStarted ? _indents[i].Later : _indents[i].First);
        }

        _text.Append(_isHeadingWritten ? null : _heading);
        (_indentsStarted, _breaksDue, _isHardBreak, _isHeadingWritten) = (_indents.Count, 0, false, true);
    }
}
