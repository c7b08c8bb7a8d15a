using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Css;

internal sealed class CssParser(string query)
{
    private const int MaxCompounds = 200;

    private readonly QueryText text = new("CSS selector", query, Hint);
    private int compoundsInChain;

    public bool LooksOutside { get; private set; }

    public CssPath[] Parse()
    {
        var paths = ParseList(ParsePath);
        text.ExpectEnd();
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

        return query.Contains("(@", StringComparison.Ordinal) ? "CSS names an attribute with no @, as in ::attr(href)." : null;
    }

    private T[] ParseList<T>(Func<T> parseOne) => text.Nested<T[]>(() =>
    {
        var items = new List<T>();
        do
        {
            items.Add(parseOne());
        }
        while (text.TakeAfterSpace(","));
        return [.. items];
    });

    private CssPath ParsePath()
    {
        compoundsInChain = 0;
        var selector = ParseRelative();
        var start = text.Position;
        if (!text.Take("::"))
        {
            return new CssPath(selector, selectsText: false, attribute: null);
        }

        switch (text.ReadName()?.ToLowerInvariant())
        {
            case "text":
                return new CssPath(selector, selectsText: true, attribute: null);
            case "attr":
                text.Expect("(");
                var name = text.ReadStringOrName();
                var attribute = text.Take(":") || text.Take("|") ? new NameTest(NodeKind.Attribute, name, text.ReadStringOrName()) : AttributeNamed(name);
                text.Expect(")");
                return new CssPath(selector, selectsText: false, attribute);
            default:
                throw text.Error("the pseudo-elements are ::text and ::attr(name)", start);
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
            var isSpaced = text.SkipSpace();
            var combinator = ReadCombinator();
            if (combinator is null && (!isSpaced || text.AtEnd || text.Next is ',' or ')'))
            {
                return new ComplexSelector([.. compounds]);
            }

            compounds.Add(++compoundsInChain <= MaxCompounds
                ? ParseCompound(combinator ?? Combinator.Descendant)
                : throw text.Error($"it has more than {MaxCompounds} combinators", text.Position));
        }
    }

    private Combinator? ReadCombinator()
    {
        Combinator? combinator = text.TakeAfterSpace(">") ? Combinator.Child : text.Take("+") ? Combinator.NextSibling : text.Take("~") ? Combinator.LaterSibling : null;
        LooksOutside |= combinator is Combinator.NextSibling or Combinator.LaterSibling;
        return combinator;
    }

    private Compound ParseCompound(Combinator combinator)
    {
        text.SkipSpace();
        var start = text.Position;
        var name = ParseName(NodeKind.Element) ?? new NameTest(NodeKind.Element, null, NameTest.Any);
        var conditions = new List<Condition>();
        while (ParseCondition() is { } condition)
        {
            conditions.Add(condition);
        }

        return text.Position > start || text.Rest.StartsWith("::")
            ? new Compound(combinator, name, [.. conditions])
            : throw text.Expected("a tag, a .class or an #id");
    }

    private NameTest? ParseName(NodeKind kind)
    {
        var name = ReadNameOrAny();
        if (text.Next != '|' || text.Peek(1) == '=')
        {
            return name is null ? null : new NameTest(kind, null, name);
        }

        text.Position++;
        return new NameTest(kind, name, ReadNameOrAny() ?? throw text.Expected("a name"));
    }

    private string? ReadNameOrAny() => text.Take(NameTest.Any) ? NameTest.Any : text.ReadName();

    private Condition? ParseCondition()
    {
        if (text.Take("."))
        {
            return AttributeConditions.Compares(AttributeNamed("class"), "~=", text.ReadName() ?? throw text.Expected("a class name"));
        }

        if (text.Take("#"))
        {
            return AttributeConditions.Compares(AttributeNamed("id"), "=", text.ReadName() ?? throw text.Expected("an id"));
        }

        if (text.Take("["))
        {
            return ParseAttribute();
        }

        return text.Peek(1) != ':' && text.Take(":") ? ParsePseudoClass() : null;
    }

    private Condition ParseAttribute()
    {
        text.SkipSpace();
        var start = text.Position;
        var name = ParseName(NodeKind.Attribute) ?? throw text.Expected("an attribute's name");
        var caselessInHtml = AttributeConditions.IsCaselessInHtml(text.Since(start));
        if (Array.Find(AttributeConditions.Operators, text.TakeAfterSpace) is not { } symbol)
        {
            text.Expect("]");
            return AttributeConditions.Has(name);
        }

        var value = text.ReadStringOrName();
        var caseless = text.TakeAfterSpace("i") || text.Take("I");
        var exact = !caseless && (text.Take("s") || text.Take("S"));
        if (!text.TakeAfterSpace("]"))
        {
            throw text.Expected(text.AtEnd ? "\"]\"" : "\"]\" (a value that is not one word needs quotes)");
        }

        return AttributeConditions.Compares(name, symbol, value, caselessInHtml && !exact, caseless);
    }

    private Condition ParsePseudoClass()
    {
        var start = text.Position - 1;
        var written = text.ReadName() ?? throw text.Expected("a pseudo-class");
        var name = written.ToLowerInvariant();
        LooksOutside = true;
        if (!text.Take("("))
        {
            return PseudoClasses.Named(name) ?? throw Unknown(written, start);
        }

        var condition = name switch
        {
            "is" or "where" or "matches" => PseudoClasses.MatchesAny(ParseList(ParseAbsolute)),
            "not" => PseudoClasses.MatchesNone(ParseList(ParseAbsolute)),
            "has" => PseudoClasses.Has(ParseList(ParseRelative)),
            "lang" => PseudoClasses.Lang(text.ReadStringOrName()),
            "contains" => PseudoClasses.Contains(text.ReadStringOrName()),
            "nth-child" or "nth-last-child" or "nth-of-type" or "nth-last-of-type" when text.ReadNth() is var (step, offset) =>
                PseudoClasses.Nth(step, offset, name.EndsWith("type", StringComparison.Ordinal), name.Contains("last", StringComparison.Ordinal)),
            _ => throw Unknown(written, start),
        };
        text.Expect(")");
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
        return text.Error($"there is no such pseudo-class as :{name}; {advice}", start);
    }
}
