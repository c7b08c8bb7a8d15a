namespace ScriptCrawler.Extraction.Content;

/// <summary>A run of text that no block and no empty line interrupts.</summary>
internal struct Paragraph
{
    /// <summary>The innermost block around it.</summary>
    public int Block;

    /// <summary>Its first text node.</summary>
    public int Start;

    /// <summary>The node after its last text node.</summary>
    public int End;

    public int Length;

    /// <summary>The length of the text in links to other pages.</summary>
    public int LinkLength;

    public bool IsHeading;
    public bool HasCode;
    public bool EndsSentence;
    public bool EndsInColon;
    public bool EndsInEllipsis;

    public readonly bool IsLink => LinkLength * 3L > Length * 2L;

    /// <summary>Its length, reduced as far as it looks like a label or a link rather than a sentence.</summary>
    public readonly int Prose =>
        IsHeading || IsLink ? 0 : (Length - LinkLength) / (Length >= 100 || (EndsSentence && Length >= 40) ? 1 : EndsSentence || Length >= 50 ? 2 : 5);
}
