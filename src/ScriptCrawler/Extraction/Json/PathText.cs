using System.Buffers;
using System.Text;

namespace ScriptCrawler.Extraction.Json;

/// <summary>Turns a path as people write it into standard JSONPath: it adds the "$", and puts keys such as @type in brackets.</summary>
internal sealed class PathText
{
    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789.");

    private readonly string written;
    private readonly StringBuilder standard = new();
    private readonly List<int> origins = [];
    private int position;
    private int nesting;

    /// <exception cref="ArgumentException">The path is past a limit.</exception>
    public PathText(string written)
    {
        this.written = written = written.Trim();
        if (written.Length > JsonLimits.MaxPathLength)
        {
            throw new ArgumentException($"The path \"{written[..40]}…\" is longer than {JsonLimits.MaxPathLength} characters. Split it into several.");
        }

        position = written is ['$' or '@'] or ['$' or '@', '.' or '[' or ' ', ..] ? 1 : 0;
        Write("$", 0);
        if (position == 0 && written is not ([] or ['.' or '[', ..]))
        {
            WriteKey(".");
        }

        while (position < written.Length)
        {
            WriteNext();
        }
    }

    public string Standard => standard.ToString();

    public int DescentsInFilters { get; private set; }

    private ReadOnlySpan<char> Rest => written.AsSpan(position);

    /// <param name="index">The place of the fault in <see cref="Standard"/>.</param>
    public ArgumentException Error(int index)
    {
        var place = index < origins.Count ? origins[index] : written.Length;
        var fault = place < written.Length ? $"is wrong at character {place + 1}" : "is incomplete";
        return Error(fault, place, "Paths look like offers[0].price, ..price or items[?@.price < 10]. Put a key with spaces or marks in brackets: shop['opening hours'].");
    }

    private static bool IsInKey(char character) => char.IsAsciiLetterOrDigit(character) || character is '_' or '-' or '@' or '$' or ':' or '#' or > '\u007F';

    private ArgumentException Error(string fault, int place, string advice) =>
        new($"The path \"{written}\" {fault}.\n    {written}\n    {new string(' ', place)}^\n{advice}");

    private void WriteNext()
    {
        switch (Rest)
        {
            case ['\'' or '"', ..]:
                Copy(LengthOfString());
                break;
            case ['.', ..]:
                var dots = Rest.StartsWith("..") ? ".." : ".";
                if (dots == ".." && nesting > 0 && ++DescentsInFilters > JsonLimits.MaxDescentsInFilters)
                {
                    throw Error($"has \"..\" more than {JsonLimits.MaxDescentsInFilters} times in its filters", position, "Split it into several.");
                }

                position += dots.Length;
                WriteKey(dots);
                break;
            case [>= '0' and <= '9', ..]:
                Copy(Rest.IndexOfAnyExcept(NumberCharacters) is >= 0 and var length ? length : Rest.Length);
                break;
            case ['[' or '(', ..] when ++nesting > JsonLimits.MaxPathNesting:
                throw Error($"is nested more than {JsonLimits.MaxPathNesting} deep", position, "Split it into several.");
            case var _ when Rest.StartsWith("match(") || Rest.StartsWith("search("):
                Write(PathPatterns.Prefix, 0);
                Copy(Rest.IndexOf('('));
                break;
            default:
                nesting -= Rest[0] is ']' or ')' ? 1 : 0;
                Copy(1);
                break;
        }
    }

    private void WriteKey(string dots)
    {
        var length = 0;
        while (length < Rest.Length && IsInKey(Rest[length]))
        {
            length++;
        }

        // In "items.0.name", the 0 may be a key or an index.
        var key = Rest[..length].ToString();
        var index = nesting == 0 && key is "0" or [not '0', ..] && key.Length < 10 && key.All(char.IsAsciiDigit) ? "," + key : "";
        Write(length == 0 ? dots : $"{(dots == ".." ? dots : "")}['{key}'{index}]", length);
    }

    private int LengthOfString()
    {
        var length = 1;
        while (length < Rest.Length && Rest[length] != Rest[0])
        {
            length += Rest[length] == '\\' ? 2 : 1;
        }

        return Math.Min(length + 1, Rest.Length);
    }

    private void Copy(int length) => Write(Rest[..length].ToString(), length);

    private void Write(string text, int lengthRead)
    {
        standard.Append(text);
        origins.AddRange(Enumerable.Repeat(position, text.Length));
        position += lengthRead;
    }
}
