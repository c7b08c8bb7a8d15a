using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ScriptCrawler.Extraction.Json;

/// <summary>
/// Reads JSON as page templates write it, which is often not JavaScript either: with unescaped quotes, line breaks and
/// backslashes, missing commas and values, comments, single quotes and bare keys.
/// </summary>
internal sealed class BrokenJsonReader(string text, int start = 0, int outerDepth = 0)
{
    // How far past a quote to look for the next key. Without a bound, a text full of quotes would take quadratic time.
    private const int Lookahead = 200;

    private int position = start;

    private enum Role
    {
        Key,
        Field,
        Element,
    }

    private char Next => At(position);

    /// <summary>Moves to the next object or array; false if there is none.</summary>
    public bool SeekValue()
    {
        while (SkipBlank() is not ('{' or '[') && position < text.Length)
        {
            position += text.AsSpan(position).StartsWith("<![CDATA[") ? "<![CDATA[".Length : 1;
        }

        return position < text.Length;
    }

    /// <exception cref="JsonException">The value cannot be read.</exception>
    public JsonNode? Read() => ReadValue(Role.Element, outerDepth);

    public JsonNode? ReadWhole()
    {
        var value = Read();
        Take(';');
        SkipBlank();
        return position == text.Length ? value : throw Expected("the end");
    }

    private JsonNode? ReadValue(Role role, int depth) => SkipBlank() switch
    {
        '{' => ReadObject(depth + 1),
        '[' => ReadArray(depth + 1),
        '"' or '\'' => ReadString(role),
        _ => ReadBare(role),
    };

    private JsonObject ReadObject(int depth)
    {
        JsonLimits.CheckDepth(depth);
        var fields = new JsonObject();
        for (position++; HasMember('}');)
        {
            var key = Next is '"' or '\'' ? ReadString(Role.Key) : ReadBareKey();
            fields[key] = Take(':') ? ReadValue(Role.Field, depth) : throw Expected("\":\"");
        }

        return fields;
    }

    private JsonArray ReadArray(int depth)
    {
        JsonLimits.CheckDepth(depth);
        var elements = new JsonArray();
        for (position++; HasMember(']');)
        {
            elements.Add(ReadValue(Role.Element, depth));
        }

        return elements;
    }

    private bool HasMember(char closer)
    {
        while (SkipBlank() == ',')
        {
            position++;
        }

        return position < text.Length ? !Take(closer) : throw Expected($"\"{closer}\"");
    }

    private bool Take(char mark)
    {
        var isNext = SkipBlank() == mark;
        position += isNext ? 1 : 0;
        return isNext;
    }

    private string ReadBareKey()
    {
        var first = position;
        position = EndOfBareKey(first, text.Length);
        return position > first ? text[first..position] : throw Expected("a key");
    }

    private int EndOfBareKey(int index, int limit)
    {
        while (index < limit && (char.IsLetterOrDigit(text[index]) || text[index] is '_' or '$' or '@' or '-'))
        {
            index++;
        }

        return index;
    }

    private JsonValue? ReadBare(Role role)
    {
        var first = position;
        while (position < text.Length && Next is not (',' or '{' or '}' or '[' or ']' or '"' or '\n') && !StartsComment(position))
        {
            position++;
        }

        var word = text.AsSpan(first, position - first).TrimEnd();
        return word switch
        {
            "true" or "True" => JsonValue.Create(true),
            "false" or "False" => JsonValue.Create(false),
            "null" or "None" or "undefined" => null,
            "" when role == Role.Field => null,
            _ => JsonText.Number(word) ?? (role == Role.Field ? JsonValue.Create(word.ToString()) : throw JsonText.Expected("a value", text, first)),
        };
    }

    private string ReadString(Role role)
    {
        var (first, quote, value) = (position, Next, new StringBuilder());
        for (position++; position < text.Length; position++)
        {
            if (Next == quote && EndsString(role))
            {
                position++;
                return JsonText.WellFormed(value.ToString());
            }

            value.Append(Next == '\\' ? ReadEscape() : Next);
        }

        throw JsonText.Expected("a text with a closing quote", text, first);
    }

    // A backslash that escapes nothing stays, as in "C:\dir".
    private char ReadEscape()
    {
        if (At(position + 1) == 'u' && position + 6 <= text.Length
            && ushort.TryParse(text.AsSpan(position + 2, 4), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code))
        {
            position += 5;
            return (char)code;
        }

        var known = "\"'\\/bfnrt".IndexOf(At(position + 1));
        position += known < 0 ? 0 : 1;
        return known < 0 ? '\\' : "\"'\\/\b\f\n\r\t"[known];
    }

    /// <summary>Whether the quote at the position is followed by what can follow a string, rather than by more of its text.</summary>
    private bool EndsString(Role role)
    {
        var next = AfterSpace(position + 1);
        if (role == Role.Key || next == text.Length || StartsComment(next))
        {
            return true;
        }

        var hasComma = At(next) == ',';
        while (At(next) == ',')
        {
            next = AfterSpace(next + 1);
        }

        if (At(next) == (role == Role.Field ? '}' : ']'))
        {
            var after = AfterSpace(next + 1);
            return !char.IsLetterOrDigit(At(after)) && At(next + 1) != Next || text.AsSpan(next, after - next).Contains('\n');
        }

        return StartsComment(next) || (role == Role.Field ? StartsKey(next, hasComma) : StartsElement(next, hasComma));
    }

    private bool StartsKey(int index, bool afterComma)
    {
        var limit = Math.Min(text.Length, index + Lookahead);
        if (At(index) is '"' or '\'')
        {
            var end = index + 1;
            while (end < limit && text[end] != text[index])
            {
                end += text[end] == '\\' ? 2 : 1;
            }

            return end < limit ? AfterSpace(end + 1) is var mark && (At(mark) == ':' || StartsComment(mark)) : afterComma;
        }

        // In: "He said "no", adding: never", "adding" is no key, since no value follows it.
        var colon = AfterSpace(EndOfBareKey(index, limit));
        return afterComma && At(colon) == ':' && StartsElement(AfterSpace(colon + 1), afterComma);
    }

    private bool StartsElement(int index, bool afterComma) => afterComma
        ? At(index) is '"' or '\'' or '{' or '[' or '-' or (>= '0' and <= '9')
            || text.AsSpan(index, EndOfBareKey(index, Math.Min(text.Length, index + Lookahead)) - index) is "true" or "false" or "null" or "True" or "False" or "None"
        : At(index) == Next && text.AsSpan(position, index - position).Contains('\n');

    private char SkipBlank()
    {
        for (position = AfterSpace(position); Next == '/' && At(position + 1) is '/' or '*'; position = AfterSpace(position))
        {
            var closer = At(position + 1) == '/' ? "\n" : "*/";
            position = text.IndexOf(closer, position + 2, StringComparison.Ordinal) is >= 0 and var end ? end + closer.Length : text.Length;
        }

        return Next;
    }

    // The slashes of "https://" start none.
    private bool StartsComment(int index) => At(index) == '/' && (At(index + 1) == '*' || (At(index + 1) == '/' && At(index - 1) is not (':' or '"' or '\'')));

    private int AfterSpace(int index)
    {
        while (char.IsWhiteSpace(At(index)))
        {
            index++;
        }

        return index;
    }

    private char At(int index) => (uint)index < (uint)text.Length ? text[index] : '\0';

    private JsonException Expected(string what) => JsonText.Expected(what, text, position);
}
