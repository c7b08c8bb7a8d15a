using ScriptCrawler.Selectors.Css;
using ScriptCrawler.Selectors.Queries;

namespace ScriptCrawler.Selectors.XPath;

/// <summary>Parses XPath 1.0: operators, literals and function calls here, paths in the other part.</summary>
internal sealed partial class XPathParser(string query)
{
    private const int MaxOperators = 1000;

    private readonly QueryText _text = new("XPath", query, Hint);
    private bool _readsPosition;
    private int _operators;

    public bool LooksOutside { get; private set; }

    public Expression Parse()
    {
        var expression = ParseExpression();
        _text.ExpectEnd();
        return expression;
    }

    private static string? Hint(string query) => CssQuery.IsValid(query) ? "This looks like CSS: use Css(…) instead of XPath(…)." : null;

    private static bool StartsName(char character) => char.IsLetter(character) || character == '_';

    private static bool ContinuesName(char character) =>
        StartsName(character) || char.IsDigit(character) || character is '-' or '.' || (character > 127 && !char.IsWhiteSpace(character));

    private Expression ParseExpression() => _text.Nested(() => ParseBinary(0));

    private Expression ParseBinary(int level)
    {
        if (level == Operators.ByPrecedence.Length)
        {
            return ParseUnary();
        }

        var left = ParseBinary(level + 1);
        while (Array.Find(Operators.ByPrecedence[level], TakeOperator) is { } symbol)
        {
            left = ++_operators <= MaxOperators
                ? Operators.Binary(symbol, left, ParseBinary(level + 1))
                : throw _text.Error($"it has more than {MaxOperators} operators", _text.Position);
        }

        return left;
    }

    private bool TakeOperator(string symbol)
    {
        _text.SkipSpace();
        return !(StartsName(symbol[0]) && StartsName(_text.Peek(symbol.Length))) && _text.Take(symbol);
    }

    private Expression ParseUnary()
    {
        if (!_text.TakeAfterSpace("-"))
        {
            return ParseUnion();
        }

        var operand = _text.Nested(ParseUnary);
        return Computed.OfNumber(focus => -operand.Number(focus));
    }

    private Expression ParseUnion()
    {
        List<Expression> parts = [ParsePath()];
        while (_text.TakeAfterSpace("|"))
        {
            var bar = _text.Position - 1;
            parts.Add(ParsePath());
            if (parts[^2].Kind != ResultKind.Nodes || parts[^1].Kind != ResultKind.Nodes)
            {
                throw _text.Error("\"|\" joins paths only", bar);
            }
        }

        return parts.Count == 1 ? parts[0] : Operators.Union(parts);
    }

    /// <summary>A literal, variable, call or bracket; null if a step comes next.</summary>
    private Expression? ParsePrimary()
    {
        if (_text.Take("("))
        {
            var inner = ParseExpression();
            _text.Expect(")");
            return inner;
        }

        if (_text.Take("$"))
        {
            var name = ReadName() ?? throw _text.Expected("a variable's name");
            return new Computed(ResultKind.Variable, focus => focus.Run.Variable(name));
        }

        if (ReadLiteral() is { } literal)
        {
            return new Constant(literal);
        }

        return char.IsAsciiDigit(_text.Next) || (_text.Next == '.' && char.IsAsciiDigit(_text.Peek(1))) ? ParseNumber() : ParseCall();
    }

    private Constant ParseNumber()
    {
        var start = _text.Position;
        while (char.IsAsciiDigit(_text.Next) || (_text.Next == '.' && !_text.Since(start).Contains('.')))
        {
            _text.Position++;
        }

        return new Constant(XPathValues.Parse(_text.Since(start)));
    }

    private Expression? ParseCall()
    {
        var start = _text.Position;
        var name = ReadName();
        if (name is not null && _text.Next == ':' && StartsName(_text.Peek(1)) && _text.Take(":"))
        {
            name += ":" + ReadName();
        }

        if (name is null or "node" or "text" or "comment" or "processing-instruction" || !_text.TakeAfterSpace("("))
        {
            _text.Position = start;
            return null;
        }

        var usage = Functions.Usage(name) ?? throw _text.Error(
            $"XPath 1.0 has no function {name}(){(name == "matches" ? "; use re:test(text, pattern)" : "")}", start);
        var arguments = new List<Expression>();
        if (!_text.TakeAfterSpace(")"))
        {
            do
            {
                arguments.Add(ParseExpression());
            }
            while (_text.TakeAfterSpace(","));
            _text.Expect(")");
        }

        _readsPosition |= name is "position" or "last";
        LooksOutside |= name is "id" or "lang";
        return Functions.Call(name, [.. arguments]) ?? throw _text.Error($"{name}() takes {usage}", start);
    }

    private string? ReadLiteral()
    {
        var quote = _text.Next;
        if (quote is not ('"' or '\''))
        {
            return null;
        }

        var length = _text.Rest[1..].IndexOf(quote);
        var literal = length >= 0 ? _text.Rest.Slice(1, length).ToString() : throw _text.Error("this quote is never closed", _text.Position);
        _text.Position += length + 2;
        return literal;
    }

    private string? ReadName()
    {
        if (!StartsName(_text.Next))
        {
            return null;
        }

        var start = _text.Position;
        while (ContinuesName(_text.Next))
        {
            _text.Position++;
        }

        return _text.Since(start);
    }
}
