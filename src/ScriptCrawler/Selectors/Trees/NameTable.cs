namespace ScriptCrawler.Selectors.Trees;

/// <summary>Numbers the names of one page, so that comparing names is comparing numbers. No name has the number 0.</summary>
internal sealed class NameTable
{
    private Dictionary<string, int>? numbers;
    private List<string>? names;

    public string this[int number] => number < KnownNames.Count ? KnownNames.NameOf(number) : names![number - KnownNames.Count];

    /// <summary>The name's number, or 0 if the page does not use it.</summary>
    public int Find(ReadOnlySpan<char> name)
    {
        var known = KnownNames.Find(name);
        return known != 0 ? known : FindOwn(name);
    }

    /// <summary>As <see cref="Find"/>, for a name that is not among the <see cref="KnownNames"/>.</summary>
    public int FindOwn(ReadOnlySpan<char> name) =>
        numbers is not null && numbers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var number) ? number : 0;

    public int Add(ReadOnlySpan<char> name)
    {
        var number = Find(name);
        if (number == 0)
        {
            numbers ??= new Dictionary<string, int>(StringComparer.Ordinal);
            names ??= [];
            number = KnownNames.Count + names.Count;
            names.Add(name.ToString());
            numbers.Add(names[^1], number);
        }

        return number;
    }

    /// <summary>Numbers a name as HTML reads it: with its ASCII letters in lower case.</summary>
    public int AddHtml(ReadOnlySpan<byte> name)
    {
        var known = KnownNames.FindShort(name);
        return known != 0 ? known : AddLowered(name);
    }

    private int AddLowered(ReadOnlySpan<byte> name)
    {
        var letters = TextDecoder.Decode(name, Escaping.Raw);
        foreach (ref var letter in letters)
        {
            if (char.IsAsciiLetterUpper(letter))
            {
                letter |= ' ';
            }
        }

        return Add(letters);
    }
}
