namespace ScriptCrawler.Extraction.Json;

/// <summary>A literal that a script gives to a name, as in <c>a.b = […]</c> or, for a property, <c>b: […]</c>.</summary>
/// <param name="Name">With dots between its parts, and without "window.".</param>
/// <param name="Start">The index of the literal's first token.</param>
internal readonly record struct Assignment(string Name, bool IsProperty, LiteralReader Reader, int Start)
{
    private const int MaxNameParts = 8;

    /// <summary>Whether the value is an object or an array, or is parsed from JSON.</summary>
    public bool IsData => First.IsOpener || First.Name == "JSON";

    public bool IsEmpty => First.Closer == Start + 1 || First is { IsString: true, Text: "" };

    public ScriptToken First => Reader.Tokens[Start];

    /// <summary>Those of a script, in order. Giving null does not count.</summary>
    public static IEnumerable<Assignment> AllIn(LiteralReader reader)
    {
        var tokens = reader.Tokens;
        var (chainEnd, start) = (0, 0);
        for (var index = 1; index < tokens.Count; index++)
        {
            var isProperty = tokens[index].Punctuator == ":";
            var name = isProperty ? KeyBefore(tokens, index) : tokens[index].Punctuator is "=" or "||=" or "??=" ? NameBefore(tokens, index) : null;
            if (name is null)
            {
                continue;
            }

            // The names of "a = b = {…}" share one value, which is looked for once.
            if (index >= chainEnd)
            {
                chainEnd = EndOfChain(tokens, index, name);
                start = FindLiteral(reader, chainEnd);
            }

            if (start > 0)
            {
                yield return new Assignment(name, isProperty, reader, start);
            }
        }
    }

    public static string WithoutWindow(string name) =>
        name.Split('.', 2) is ["window" or "self" or "globalThis" or "this", var rest] ? rest : name;

    /// <summary>The names that find this value: a.b.c, b.c and c.</summary>
    public IEnumerable<string> Names()
    {
        yield return Name;
        for (var (dot, parts) = (Name.IndexOf('.'), 1); dot >= 0 && parts < MaxNameParts && !IsProperty; (dot, parts) = (Name.IndexOf('.', dot + 1), parts + 1))
        {
            yield return Name[(dot + 1)..];
        }
    }

    /// <summary>Of several values for a name the lowest counts: a variable's before a property's, and data before a placeholder.</summary>
    public int RankFor(string name) => (IsProperty ? 6 : name == Name ? 0 : 3) + (IsEmpty ? 2 : IsData ? 0 : 1);

    private static string? KeyBefore(ScriptTokens tokens, int colon) =>
        tokens[colon - 2].Punctuator is "{" or "," && tokens[colon - 1] is { Kind: ScriptTokenKind.Name or ScriptTokenKind.String } key ? key.Text : null;

    private static string? NameBefore(ScriptTokens tokens, int end)
    {
        string? name = null;
        for (var (parts, continues) = (0, true); continues && parts < MaxNameParts; parts++)
        {
            var isIndexed = tokens[end - 1].Punctuator == "]" && tokens[end - 2].IsString && tokens[end - 3].Punctuator == "[";
            if ((isIndexed ? tokens[end - 2].Text : tokens[end - 1].Name) is not { } part)
            {
                break;
            }

            name = name is null ? part : $"{part}.{name}";
            continues = isIndexed || tokens[end - 2].Punctuator == ".";
            end -= isIndexed ? 3 : 2;
        }

        return name is null ? null : WithoutWindow(name);
    }

    /// <summary>The index after the "=" and after any further "b =", or the "a ||" of "a = a || {…}".</summary>
    private static int EndOfChain(ScriptTokens tokens, int equals, string name)
    {
        var end = equals + 1;
        for (var index = end; tokens[index].Name is not null;)
        {
            for (index++; tokens[index].Punctuator == "." || (tokens[index].Punctuator == "[" && tokens[index + 1].IsString && tokens[index].Closer == index + 2);)
            {
                index += tokens[index].Punctuator == "." ? 2 : 3;
            }

            if (tokens[index].Punctuator != "=" && !(tokens[index].Punctuator is "||" or "??" && NameBefore(tokens, index) == name))
            {
                break;
            }

            end = ++index;
        }

        return end;
    }

    /// <summary>The index of the literal that is the whole of the expression that starts here; otherwise 0.</summary>
    private static int FindLiteral(LiteralReader reader, int start)
    {
        var tokens = reader.Tokens;
        var open = (tokens[start].Name, tokens[start + 2].Name) is ("Object", "freeze") ? start + 3 : start;
        var isWrapped = tokens[open].Punctuator == "(";
        start = isWrapped ? open + 1 : start;
        var end = reader.EndOfLiteral(start);
        if (end == 0 || tokens[start].Name == "null" || (isWrapped && end++ != tokens[open].Closer))
        {
            return 0;
        }

        var endsExpression = tokens[end].Punctuator switch
        {
            "," or ";" or ")" or "]" or "}" => true,
            "." or "?." or "=" or "=>" => false,
            "(" or "[" or "{" or "!" => tokens.StartsLine(end),
            null when tokens.StartsLine(end) => true,
            _ => tokens[start].IsOpener && !isWrapped,
        };
        return endsExpression ? start : 0;
    }
}
