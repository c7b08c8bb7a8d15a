using System.Text;

namespace ScriptCrawler.Extraction.Markdown;

/// <summary>
/// Lays Markdown out. Spaces, line breaks and opening marks wait until some text follows them, so that empty elements
/// leave nothing behind and no mark touches a space.
/// </summary>
internal sealed class MarkdownOutput(bool isOneLine)
{
    // Deeper lists and quotes are not indented further, or each line of a page could be as long as the page is deep.
    private const int MostIndents = 12;

    private readonly StringBuilder text = new();
    private readonly List<(string First, string Later)> indents = [];
    private readonly List<(string Open, string Close)> marks = [];
    private int indentsStarted;
    private int marksWritten;
    private int breaksDue;
    private bool isSpaceDue;
    private bool isHardBreak;
    private string? heading;
    private bool isHeadingWritten;

    private bool StartsLine => text.Length == 0 || breaksDue > 0;

    public override string ToString() => text.ToString();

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
                WriteRaw(MarkdownText.EscapeWord(text[..length], StartsLine && !isOneLine && heading is null));
            }

            isSpaceDue = length < text.Length;
            text = text[length..].TrimStart();
        }
    }

    public void WriteRaw(string markdown)
    {
        if (StartsLine)
        {
            StartLine();
        }
        else if (isSpaceDue)
        {
            text.Append(' ');
        }

        for (; marksWritten < marks.Count; marksWritten++)
        {
            text.Append(marks[marksWritten].Open);
        }

        text.Append(markdown);
        isSpaceDue = false;
    }

    /// <summary>Writes lines as a block of their own, with no marks in them.</summary>
    public void WriteLines(IEnumerable<string> lines)
    {
        Break(2);
        foreach (var line in lines)
        {
            StartLine();
            text.Append(line);
            breaksDue = 1;
        }

        Break(2);
    }

    /// <summary>Ends the line (1) or the paragraph (2).</summary>
    public void Break(int lines, bool isHard = false)
    {
        if (isOneLine || heading is not null)
        {
            isSpaceDue = true;
        }
        else if (indentsStarted == indents.Count)
        {
            // Marks cannot cross a paragraph's end, so they close here and open again after it.
            CloseMarksDownTo(0);
            breaksDue = isHard && isHardBreak ? 2 : Math.Max(breaksDue, lines);
            isHardBreak = isHard;
        }
    }

    /// <summary>Says that a new list item follows, which needs no blank line before it.</summary>
    public void Tighten() => breaksDue = Math.Min(breaksDue, 1);

    public void OpenMark(string open, string close) => marks.Add((open, close));

    public void CloseMark()
    {
        CloseMarksDownTo(marks.Count - 1);
        marks.RemoveAt(marks.Count - 1);
    }

    public void StartHeading(int level)
    {
        Break(2);
        (heading, isHeadingWritten) = (isOneLine ? "" : new string('#', level) + " ", false);
    }

    public void EndHeading()
    {
        heading = null;
        Break(2);
    }

    public void Indent(string first, string later) => indents.Add(isOneLine ? ("", "") : (first, later));

    public void Outdent()
    {
        indents.RemoveAt(indents.Count - 1);
        indentsStarted = Math.Min(indentsStarted, indents.Count);
    }

    private void CloseMarksDownTo(int count)
    {
        for (; marksWritten > count; marksWritten--)
        {
            text.Append(marks[marksWritten - 1].Close);
        }
    }

    private void StartLine()
    {
        if (text.Length > 0)
        {
            text.Append(isHardBreak && breaksDue == 1 ? "  \n" : "\n");
            if (breaksDue > 1)
            {
                text.Append(string.Concat(indents.Take(Math.Min(indentsStarted, MostIndents)).Select(indent => indent.Later)).TrimEnd()).Append('\n');
            }
        }

        for (var i = 0; i < Math.Min(indents.Count, MostIndents); i++)
        {
            text.Append(i < indentsStarted ? indents[i].Later : indents[i].First);
        }

        text.Append(isHeadingWritten ? null : heading);
        (indentsStarted, breaksDue, isHardBreak, isHeadingWritten) = (indents.Count, 0, false, true);
    }
}
