namespace ScriptCrawler.Selectors.Trees;

/// <summary>A page's texts and attribute values: slices of its UTF-8 bytes, decoded only when asked for, and ready-made strings.</summary>
internal sealed class ValueStore(byte[] source)
{
    private readonly List<string> strings = [];

    /// <summary>Keeps a string that needs no decoding. Its slice has a negative start.</summary>
    public Slice Add(string text)
    {
        strings.Add(text);
        return new Slice(~(strings.Count - 1), text.Length);
    }

    public bool AreWrittenAlike(Slice first, Slice second) =>
        source.AsSpan(first.Start, first.Length).SequenceEqual(source.AsSpan(second.Start, second.Length));

    public string GetString(Slice value, Escaping escaping) => value.Start < 0 ? strings[~value.Start] : Peek(value, escaping).ToString();

    /// <summary>The text, without allocating a string. It is valid until this thread decodes another value.</summary>
    public ReadOnlySpan<char> Peek(Slice value, Escaping escaping) =>
        value.Start < 0 ? strings[~value.Start] : TextDecoder.Decode(source.AsSpan(value.Start, value.Length), escaping);
}
