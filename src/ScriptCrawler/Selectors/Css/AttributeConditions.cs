using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Css;

internal static class AttributeConditions
{
    public static readonly string[] Operators = ["=", "~=", "|=", "^=", "$=", "*=", "!="];

    // HTML compares the values of these attributes in any letter case.
    private const string Caseless =
        "accept accept-charset align alink axis bgcolor charset checked clear codetype color compact declare defer dir direction " +
        "disabled enctype face frame hreflang http-equiv lang language link media method multiple nohref noresize noshade nowrap " +
        "readonly rel rev rules scope scrolling selected shape target text type valign valuetype vlink";

    public static Condition Has(NameTest name) => (run, element) => name.FindAttribute(run.Tree, element) != Tree.None;

    public static bool IsCaselessInHtml(string name) => AsciiSpace.HasWord(Caseless, name, StringComparison.OrdinalIgnoreCase);

    public static Condition Compares(NameTest name, string symbol, string wanted, bool caselessInHtml = false, bool caseless = false) => (run, element) =>
    {
        var attribute = name.FindAttribute(run.Tree, element);
        var comparison = caseless || (caselessInHtml && !run.Tree.Page.IsXml) ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return attribute == Tree.None ? symbol == "!=" : Compare(run.Tree.Peek(attribute), symbol[0], wanted, comparison);
    };

    private static bool Compare(ReadOnlySpan<char> value, char symbol, string wanted, StringComparison comparison) => symbol switch
    {
        '=' => value.Equals(wanted, comparison),
        '!' => !value.Equals(wanted, comparison),
        '~' => AsciiSpace.HasWord(value, wanted, comparison),
        '|' => value.StartsWith(wanted, comparison) && value[wanted.Length..] is [] or ['-', ..],
        '^' => wanted.Length > 0 && value.StartsWith(wanted, comparison),
        '$' => wanted.Length > 0 && value.EndsWith(wanted, comparison),
        _ => wanted.Length > 0 && value.Contains(wanted, comparison),
    };
}
