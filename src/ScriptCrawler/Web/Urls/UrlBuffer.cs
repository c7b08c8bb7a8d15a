namespace ScriptCrawler.Web.Urls;

/// <summary>Text being built on the stack, so that a parsed URL costs one string. A long one moves to the heap.</summary>
internal ref struct UrlBuffer(Span<char> initial)
{
    public const int StackSize = 256;

    private Span<char> chars = initial;

    public int Length { get; set; }

    public readonly Span<char> Text => chars[..Length];

    public void Append(char character)
    {
        Reserve(1);
        chars[Length++] = character;
    }

    public void Append(scoped ReadOnlySpan<char> text)
    {
        Reserve(text.Length);
        text.CopyTo(chars[Length..]);
        Length += text.Length;
    }

    public override readonly string ToString() => Text.ToString();

    private void Reserve(int more)
    {
        if (Length + more > chars.Length)
        {
            var larger = new char[(Length + more) * 2];
            Text.CopyTo(larger);
            chars = larger;
        }
    }
}
