using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Acornima;

namespace ScriptCrawler.Extraction.Json;

/// <summary>Reads JavaScript literals as JSON. A value that only running the script could give, such as a call, becomes null.</summary>
internal sealed class LiteralReader(ScriptTokens tokens)
{
    private int position;

    /// <summary>When set, gets the index of each token at which the value of an object's property was read.</summary>
    public HashSet<int>? PropertiesRead { get; init; }

    public ScriptTokens Tokens => tokens;

    private ScriptToken Next => tokens[position];

    /// <summary>The index after the literal that starts here; 0 if none does.</summary>
    public int EndOfLiteral(int start)
    {
        var token = tokens[start];
        if (token.IsString)
        {
            while (tokens[start + 1].Punctuator == "+" && tokens[start + 2].IsString)
            {
                start += 2;
            }

            return start + 1;
        }

        return (token.Punctuator ?? token.Name) switch
        {
            "{" or "[" => token.Closer == 0 ? tokens.Count : token.Closer + 1,
            "true" or "false" or "null" or "True" or "False" => start + 1,
            "-" or "+" or "!" => tokens[start + 1].Kind == ScriptTokenKind.Number ? start + 2 : 0,
            "JSON" when ArgumentOfParse(start) > 0 => tokens[start + 3].Closer + 1,
            _ => token.Kind == ScriptTokenKind.Number ? start + 1 : 0,
        };
    }

    /// <param name="start">Where <see cref="EndOfLiteral"/> finds one.</param>
    /// <exception cref="JsonException">The literal has a syntax error.</exception>
    public JsonNode? Read(int start)
    {
        position = start;
        return ReadLiteral(0);
    }

    /// <summary>Reads a text that is one literal, perhaps in parentheses or, as in JSONP, in a call.</summary>
    public JsonNode? ReadWhole()
    {
        var open = 0;
        while (tokens[open].Name is not null || tokens[open].Punctuator == ".")
        {
            open++;
        }

        var isWrapped = EndOfLiteral(0) == 0 && tokens[open].Punctuator == "(";
        position = isWrapped ? open + 1 : 0;
        var value = EndOfLiteral(position) > 0 ? ReadLiteral(0) : throw JsonText.Expected("a value", tokens.Source, 0);
        if (isWrapped && !Take(")"))
        {
            throw Expected("\")\"");
        }

        Take(";");
        return position == tokens.Count ? value : throw Expected("the end");
    }

    /// <summary>The index of the string in JSON.parse("…") or JSON.parse(decodeURIComponent("…")); otherwise 0.</summary>
    private int ArgumentOfParse(int start)
    {
        if ((tokens[start + 1].Punctuator, tokens[start + 2].Name, tokens[start + 3].Punctuator) is not (".", "parse", "("))
        {
            return 0;
        }

        var open = tokens[start + 4].Name == "decodeURIComponent" ? start + 5 : start + 3;
        return tokens[open + 1].IsString && tokens[open].Closer == EndOfLiteral(open + 1) && tokens[start + 3].Closer > 0 ? open + 1 : 0;
    }

    private JsonNode? ReadLiteral(int depth)
    {
        if (Next.Punctuator is "{" or "[")
        {
            JsonLimits.CheckDepth(depth + 1);
            return tokens[position++].Text == "{" ? ReadObject(depth + 1) : ReadArray(depth + 1);
        }

        var start = position;
        position = EndOfLiteral(start);
        return tokens[start].IsString ? StringAt(start) : tokens[start].Text switch
        {
            "true" or "True" => true,
            "false" or "False" => false,
            "null" => null,
            "JSON" => ParseArgument(start, depth),
            "!" => NumberAt(start + 1, "")?.ToJsonString() == "0",
            "+" => NumberAt(start + 1, ""),
            "-" => NumberAt(start + 1, "-"),
            _ => NumberAt(start, ""),
        };
    }

    private JsonObject ReadObject(int depth)
    {
        var fields = new JsonObject();
        while (!Take("}"))
        {
            var key = Next.Kind == ScriptTokenKind.Number ? NumberAt(position, "")?.ToJsonString() : Next.IsString ? JsonText.WellFormed(Next.Text!) : Next.Name;
            if (key is not null && tokens[position + 1].Punctuator == ":")
            {
                position += 2;
                PropertiesRead?.Add(position);
                fields[key] = ReadMember(depth);
            }
            else
            {
                SkipMethodOrSpread();
            }

            EndMember("}");
        }

        return fields;
    }

    private JsonArray ReadArray(int depth)
    {
        var elements = new JsonArray();
        while (!Take("]"))
        {
            elements.Add(Next.Punctuator == "," ? null : ReadMember(depth));
            EndMember("]");
        }

        return elements;
    }

    private JsonNode? ReadMember(int depth)
    {
        // An operator after a literal makes it code. Anything else is left for EndMember to refuse.
        if (EndOfLiteral(position) is > 0 and var end && tokens[end].Punctuator is null or "," or "}" or "]" or "{" && tokens[end].Name is not ("in" or "instanceof"))
        {
            return ReadLiteral(depth);
        }

        SkipCode();
        return null;
    }

    private void SkipMethodOrSpread()
    {
        var isCode = Next.Punctuator is "..." or "[" or "*" || Next.Name is "get" or "set" or "async"
            || (Next.Name is not null && tokens[position + 1].Punctuator is "(" or "," or "}");
        if (!isCode)
        {
            throw Expected("a key and \":\"");
        }

        SkipCode();
    }

    private void SkipCode()
    {
        do
        {
            // Two operands in a row are text with an unescaped quote, not code.
            var followsString = tokens[position - 1].IsString && (Next.IsString || Next.Kind == ScriptTokenKind.Number || Next.Name is not (null or "in" or "instanceof"));
            if (followsString || Next.Kind is ScriptTokenKind.None or ScriptTokenKind.Invalid || Next.Punctuator is "," or "}" or "]" or ")" or ";" || Next is { IsOpener: true, Closer: 0 })
            {
                throw Expected("a value");
            }

            position = Math.Max(position, Next.Closer) + 1;
        }
        while (Next.Punctuator is not ("," or "}" or "]"));
    }

    private void EndMember(string closer)
    {
        if (!Take(",") && Next.Punctuator != closer)
        {
            throw Expected($"\",\" or \"{closer}\"");
        }
    }

    private JsonNode? ParseArgument(int start, int depth)
    {
        var argument = ArgumentOfParse(start);
        var text = argument == start + 4 ? StringAt(argument) : Uri.UnescapeDataString(StringAt(argument));
        return JsonText.TryParseStrict(text, out var value, depth) ? value : new BrokenJsonReader(text, outerDepth: depth).ReadWhole();
    }

    private string StringAt(int start)
    {
        var end = EndOfLiteral(start);
        if (end == start + 1)
        {
            return JsonText.WellFormed(tokens[start].Text!);
        }

        var joined = new StringBuilder();
        for (var part = start; part < end; part += 2)
        {
            joined.Append(tokens[part].Text);
        }

        return JsonText.WellFormed(joined.ToString());
    }

    private JsonValue? NumberAt(int index, string sign)
    {
        var written = tokens.Source.AsSpan(tokens[index].Start..tokens[index].End).TrimEnd('n');
        return JsonText.Number(sign.Length == 0 ? written : string.Concat(sign, written))
            ?? (new Tokenizer(written.ToString()).GetToken().NumericValue is { } value ? JsonText.Number(sign + value.ToString("R", CultureInfo.InvariantCulture)) : null);
    }

    private bool Take(string punctuator)
    {
        var isNext = Next.Punctuator == punctuator;
        position += isNext ? 1 : 0;
        return isNext;
    }

    private JsonException Expected(string what) => JsonText.Expected(what, tokens.Source, Next.Start);
}
