using ScriptCrawler.Selectors.Css;
using ScriptCrawler.Selectors.Queries;

namespace ScriptCrawler.Selectors.XPath;

/// <summary>Parses XPath 1.0: operators, literals and function calls here, paths in the other part.</summary>
internal sealed partial class XPathParser(string query)
{
    private const int MaxOperators = 1000;

    private readonly QueryText text = new("XPath", query, Hint);
    private bool readsPosition;
    private int operators;

    public bool LooksOutside { get; private set; }

    public Expression Parse()
    {
        var expression = ParseExpression();
        text.ExpectEnd();
        return expression;
    }

    private static string? Hint(string query) => CssQuery.IsValid(query) ? "This looks like CSS: use Css(…) instead of XPath(…)." : null;

    private static bool StartsName(char character) => char.IsLetter(character) || character == '_';

    private static bool ContinuesName(char character) =>
        StartsName(character) || char.IsDigit(character) || character is '-' or '.' || (character > 127 && !char.IsWhiteSpace(character));

    private Expression ParseExpression() => text.Nested(() => ParseBinary(0));

    private Expression ParseBinary(int level)
    {
        if (level == Operators.ByPrecedence.Length)
        {
            return ParseUnary();
        }

        var left = ParseBinary(level + 1);
        while (Array.Find(Operators.ByPrecedence[level], TakeOperator) is { } symbol)
        {
            left = ++operators <= MaxOperators
                ? Operators.Binary(symbol, left, ParseBinary(level + 1))
                : throw text.Error($"it has more than {MaxOperators} operators", text.Position);
        }

        return left;
    }

    private bool TakeOperator(string symbol)
    {
        text.SkipSpace();
        return !(StartsName(symbol[0]) && StartsName(text.Peek(symbol.Length))) && text.Take(symbol);
    }

    private Expression ParseUnary()
    {
        if (!text.TakeAfterSpace("-"))
        {
            return ParseUnion();
        }

        var operand = text.Nested(ParseUnary);
        return ComputedExpression.OfNumber(focus => -operand.Number(focus));
    }

    private Expression ParseUnion()
    {
        List<Expression> parts = [ParsePath()];
        while (text.TakeAfterSpace("|"))
        {
            var bar = text.Position - 1;
            parts.Add(ParsePath());
            if (parts[^2].Kind != ResultKind.Nodes || parts[^1].Kind != ResultKind.Nodes)
            {
                throw text.Error("\"|\" joins paths only", bar);
            }
        }

        return parts.Count == 1 ? parts[0] : Operators.Union(parts);
    }

    /// <summary>A literal, variable, call or bracket; null if a step comes next.</summary>
    private Expression? ParsePrimary()
    {
        if (text.Take("("))
        {
            var inner = ParseExpression();
            text.Expect(")");
            return inner;
        }

        if (text.Take("$"))
        {
            var name = ReadName() ?? throw text.Expected("a variable's name");
            return new ComputedExpression(ResultKind.Variable, focus => focus.Run.Variable(name));
        }

        if (ReadLiteral() is { } literal)
        {
            return new Constant(literal);
        }

        return char.IsAsciiDigit(text.Next) || (text.Next == '.' && char.IsAsciiDigit(text.Peek(1))) ? ParseNumber() : ParseCall();
    }

    private Constant ParseNumber()
    {
        var start = text.Position;
        while (char.IsAsciiDigit(text.Next) || (text.Next == '.' && !text.Since(start).Contains('.')))
        {
            text.Position++;
        }

        return new Constant(XPathValues.Parse(text.Since(start)));
    }

    private Expression? ParseCall()
    {
        var start = text.Position;
        var name = ReadName();
        if (name is not null && text.Next == ':' && StartsName(text.Peek(1)) && text.Take(":"))
        {
            name += ":" + ReadName();
        }

        if (name is null or "node" or "text" or "comment" or "processing-instruction" || !text.TakeAfterSpace("("))
        {
            text.Position = start;
            return null;
        }

        var usage = Functions.Usage(name) ?? throw text.Error(
            $"XPath 1.0 has no function {name}(){(name == "matches" ? "; use re:test(text, pattern)" : "")}", start);
        var arguments = new List<Expression>();
        if (!text.TakeAfterSpace(")"))
        {
            do
            {
                arguments.Add(ParseExpression());
            }
            while (text.TakeAfterSpace(","));
            text.Expect(")");
        }

        readsPosition |= name is "position" or "last";
        LooksOutside |= name is "id" or "lang";
        return Functions.Call(name, [.. arguments]) ?? throw text.Error($"{name}() takes {usage}", start);
    }

    private string? ReadLiteral()
    {
        var quote = text.Next;
        if (quote is not ('"' or '\''))
        {
            return null;
        }

        var length = text.Rest[1..].IndexOf(quote);
        var literal = length >= 0 ? text.Rest.Slice(1, length).ToString() : throw text.Error("this quote is never closed", text.Position);
        text.Position += length + 2;
        return literal;
    }

    private string? ReadName()
    {
        if (!StartsName(text.Next))
        {
            return null;
        }

        var start = text.Position;
        while (ContinuesName(text.Next))
        {
            text.Position++;
        }

        return text.Since(start);
    }
}
