namespace ScriptCrawler.Selectors.Trees;

/// <summary>A run of a page's bytes, or of a list's items.</summary>
internal readonly record struct Slice(int Start, int Length)
{
    public int End => Start + Length;

    public bool IsEmpty => Length == 0;

    public static Slice Between(int start, int end) => new(start, end - start);

    public Slice Skip(int count) => new(Start + count, Length - count);
}
