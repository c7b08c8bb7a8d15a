using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Css;

internal sealed class CssParser(string query)
{
    private const int MaxCompounds = 200;

    private readonly QueryText _text = new("CSS selector", query, Hint);
    private int _compoundsInChain;

    public bool LooksOutside { get; private set; }

    public CssPath[] Parse()
    {
        var paths = ParseList(ParsePath);
        _text.ExpectEnd();
        return paths;
    }

    private static string? Hint(string query)
    {
        var start = query.AsSpan().TrimStart();
        if (start is ['/' or '(' or '@', ..] or ['.', '/' or '.', ..] || query.Contains("[@", StringComparison.Ordinal) || query.Contains("/@", StringComparison.Ordinal)
            || query.Contains("/text()", StringComparison.Ordinal))
        {
            return "This looks like XPath: use XPath(…) instead of Css(…).";
        }

        return null;
    }

    private T[] ParseList<T>(Func<T> parseOne) => _text.Nested<T[]>(() =>
    {
        var items = new List<T>();
        do
        {
            items.Add(parseOne());
        }
        while (_text.TakeAfterSpace(","));
        return [.. items];
    });

    private CssPath ParsePath()
    {
        _compoundsInChain = 0;
        var selector = ParseRelative();
        var start = _text.Position;
        if (!_text.Take("::"))
        {
            return new CssPath(selector, selectsText: false, attribute: null);
        }

        switch (_text.ReadName()?.ToLowerInvariant())
        {
            case "text":
                return new CssPath(selector, selectsText: true, attribute: null);
            case "attr":
                _text.Expect("(");
                var name = _text.ReadStringOrName();
                var attribute = _text.Take(":") || _text.Take("|") ? new NameTest(NodeKind.Attribute, name, _text.ReadStringOrName()) : AttributeNamed(name);
                _text.Expect(")");
                return new CssPath(selector, selectsText: false, attribute);
            default:
                throw _text.Error("the pseudo-elements are ::text and ::attr(name)", start);
        }
    }

    private static NameTest AttributeNamed(string name) => new(NodeKind.Attribute, null, name);

    private ComplexSelector ParseRelative() => ParseComplex(ReadCombinator() ?? Combinator.DescendantOrSelf);

    private ComplexSelector ParseAbsolute() => ParseComplex(Combinator.DescendantOrSelf);

    private ComplexSelector ParseComplex(Combinator first)
    {
        List<Compound> compounds = [ParseCompound(first)];
        while (true)
        {
            var isSpaced = _text.SkipSpace();
            var combinator = ReadCombinator();
            if (combinator is null && (!isSpaced || _text.AtEnd || _text.Next is ',' or ')'))
            {
                return new ComplexSelector([.. compounds]);
            }

            compounds.Add(++_compoundsInChain <= MaxCompounds
                ? ParseCompound(combinator ?? Combinator.Descendant)
                : throw _text.Error($"it has more than {MaxCompounds} combinators", _text.Position));
        }
    }

    private Combinator? ReadCombinator()
    {
        Combinator? combinator = _text.TakeAfterSpace(">") ? Combinator.Child : _text.Take("+") ? Combinator.NextSibling : _text.Take("~") ? Combinator.LaterSibling : null;
        LooksOutside |= combinator is Combinator.NextSibling or Combinator.LaterSibling;
        return combinator;
    }

    private Compound ParseCompound(Combinator combinator)
    {
        _text.SkipSpace();
        var start = _text.Position;
        var name = ParseName(NodeKind.Element) ?? new NameTest(NodeKind.Element, null, NameTest.Any);
        var conditions = new List<Condition>();
        while (ParseCondition() is { } condition)
        {
            conditions.Add(condition);
        }

        return _text.Position > start || _text.Rest.StartsWith("::")
            ? new Compound(combinator, name, [.. conditions])
            : throw _text.Expected("a tag, a .class or an #id");
    }

    private NameTest? ParseName(NodeKind kind)
    {
        var name = ReadNameOrAny();
        if (_text.Next != '|' || _text.Peek(1) == '=')
        {
            return name is null ? null : new NameTest(kind, null, name);
        }

        _text.Position++;
        return new NameTest(kind, name, ReadNameOrAny() ?? throw _text.Expected("a name"));
    }

    private string? ReadNameOrAny() => _text.Take(NameTest.Any) ? NameTest.Any : _text.ReadName();

    private Condition? ParseCondition()
    {
        if (_text.Take("."))
        {
            return AttributeConditions.Compares(AttributeNamed("class"), "~=", _text.ReadName() ?? throw _text.Expected("a class name"));
        }

        if (_text.Take("#"))
        {
            return AttributeConditions.Compares(AttributeNamed("id"), "=", _text.ReadName() ?? throw _text.Expected("an id"));
        }

        if (_text.Take("["))
        {
            return ParseAttribute();
        }

        return _text.Peek(1) != ':' && _text.Take(":") ? ParsePseudoClass() : null;
    }

    private Condition ParseAttribute()
    {
        _text.SkipSpace();
        var start = _text.Position;
        var name = ParseName(NodeKind.Attribute) ?? throw _text.Expected("an attribute's name");
        var caselessInHtml = AttributeConditions.IsCaselessInHtml(_text.Since(start));
        if (Array.Find(AttributeConditions.Operators, _text.TakeAfterSpace) is not { } symbol)
        {
            _text.Expect("]");
            return AttributeConditions.Has(name);
        }

        var value = _text.ReadStringOrName();
        var caseless = _text.TakeAfterSpace("i") || _text.Take("I");
        var exact = !caseless && (_text.Take("s") || _text.Take("S"));
        if (!_text.TakeAfterSpace("]"))
        {
            throw _text.Expected(_text.AtEnd ? "\"]\"" : "\"]\" (a value that is not one word needs quotes)");
        }

        return AttributeConditions.Compares(name, symbol, value, caselessInHtml && !exact, caseless);
    }

    private Condition ParsePseudoClass()
    {
        var start = _text.Position - 1;
        var written = _text.ReadName() ?? throw _text.Expected("a pseudo-class");
        var name = written.ToLowerInvariant();
        LooksOutside = true;
        if (!_text.Take("("))
        {
            return PseudoClasses.Named(name) ?? throw Unknown(written, start);
        }

        var condition = name switch
        {
            "is" or "where" or "matches" => PseudoClasses.MatchesAny(ParseList(ParseAbsolute)),
            "not" => PseudoClasses.MatchesNone(ParseList(ParseAbsolute)),
            "has" => PseudoClasses.Has(ParseList(ParseRelative)),
            "lang" => PseudoClasses.Lang(_text.ReadStringOrName()),
            "contains" => PseudoClasses.Contains(_text.ReadStringOrName()),
            "nth-child" or "nth-last-child" or "nth-of-type" or "nth-last-of-type" when _text.ReadNth() is var (step, offset) =>
                PseudoClasses.Nth(step, offset, name.EndsWith("type", StringComparison.Ordinal), name.Contains("last", StringComparison.Ordinal)),
            _ => throw Unknown(written, start),
        };
        _text.Expect(")");
        return condition;
    }

    private ArgumentException Unknown(string name, int start)
    {
        var advice = name switch
        {
            "text" or "attr" => $"write ::{name}, with two colons",
            "first" or "last" or "eq" => "use :first-child, :last-child or :nth-child(), or index the selection",
            _ => $"if the colon is part of a name, write \\:{name}",
        };
        return _text.Error($"there is no such pseudo-class as :{name}; {advice}", start);
    }
}
