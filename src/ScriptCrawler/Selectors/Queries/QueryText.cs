using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Queries;

/// <summary>A selector's text while it is parsed, and the errors that point into it.</summary>
/// <param name="hintFor">Says what the writer of a wrong selector probably meant, or gives null.</param>
internal sealed class QueryText(string language, string text, Func<string, string?> hintFor)
{
    private const int MaxLength = 20_000;
    private const int MaxNesting = 100;

    private int nesting;

    public int Position { get; set; }

    public bool AtEnd => Position >= text.Length;

    /// <summary>The next character; NUL at the end.</summary>
    public char Next => Peek(0);

    public ReadOnlySpan<char> Rest => text.AsSpan(Position);

    public char Peek(int ahead) => Position + ahead < text.Length ? text[Position + ahead] : '\0';

    public string Since(int start) => text[start..Position];

    public bool SkipSpace()
    {
        var start = Position;
        while (AsciiSpace.Is(Next))
        {
            Position++;
        }

        return Position > start;
    }

    public bool Take(string symbol)
    {
        var isNext = Rest.StartsWith(symbol, StringComparison.Ordinal);
        Position += isNext ? symbol.Length : 0;
        return isNext;
    }

    public bool TakeAfterSpace(string symbol)
    {
        SkipSpace();
        return Take(symbol);
    }

    public void Expect(string symbol)
    {
        if (!TakeAfterSpace(symbol))
        {
            throw Expected($"\"{symbol}\"");
        }
    }

    public void ExpectEnd()
    {
        SkipSpace();
        if (!AtEnd)
        {
            throw Error($"\"{Next}\" does not belong here", Position);
        }
    }

    /// <summary>Parses something that may hold more of its kind, with a limit that keeps the stack safe.</summary>
    public T Nested<T>(Func<T> parse)
    {
        if (text.Length > MaxLength)
        {
            throw new ArgumentException($"The {language} \"{text[..40]}…\" is longer than {MaxLength} characters. Split it into several.");
        }

        var parsed = ++nesting <= MaxNesting ? parse() : throw Error($"it is nested more than {MaxNesting} deep", Position);
        nesting--;
        return parsed;
    }

    public ArgumentException Expected(string what) => AtEnd
        ? Describe($"is incomplete: {what} should follow", Position)
        : Error($"{what} should come here, not \"{Next}\"", Position);

    public ArgumentException Error(string problem, int position) => Describe($"is wrong at character {position + 1}: {problem}", position);

    private ArgumentException Describe(string fault, int position)
    {
        var line = string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));
        var hint = hintFor(text) is { } meant ? "\n" + meant : "";
        return new ArgumentException($"The {language} \"{line}\" {fault}.\n    {line}\n    {new string(' ', position)}^{hint}");
    }
}
