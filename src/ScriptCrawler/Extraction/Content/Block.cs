using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Content;

/// <summary>An element that is set apart from the text around it. Blocks are numbered in document order.</summary>
internal struct Block
{
    public int Node;
    public Tag Tag;
    public Hints Hints;
    public int Parent;

    /// <summary>The number after that of the last block inside it.</summary>
    public int End;

    public int FirstParagraph;
    public int EndParagraph;

    /// <summary>The length of all its text.</summary>
    public int Length;

    /// <summary>The length of its text outside any clutter within it. The next figures leave that clutter out too.</summary>
    public int CleanLength;

    public int LinkLength;

    /// <summary>How much of its text reads like sentences.</summary>
    public int Prose;

    /// <summary>Its prose, counting for less the more deeply it is divided up.</summary>
    public float Score;

    public bool HasCode;

    /// <summary>Whether it is taken to be no part of the story.</summary>
    public bool IsClutter;

    public readonly int Paragraphs => EndParagraph - FirstParagraph;

    public readonly bool Is(Hints hints) => (Hints & hints) != 0;

    public readonly bool Holds(int paragraph) => paragraph >= FirstParagraph && paragraph < EndParagraph;

    /// <summary>Whether the other block is this one or lies inside it.</summary>
    public readonly bool Holds(in Block other) => other.Node >= Node && other.End <= End;
}
