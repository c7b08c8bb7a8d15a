using System.Globalization;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.XPath;

/// <summary>XPath's conversions. A value is a list of nodes in document order, a string, a double, a bool or <see cref="MatchElements"/>.</summary>
internal static class XPathValues
{
    private static readonly object True = true;
    private static readonly object False = false;

    public static object Box(bool truth) => truth ? True : False;

    public static bool ToBoolean(object value) => value switch
    {
        List<int> nodes => nodes.Count > 0,
        MatchElements matches => matches.Nodes.Count > 0,
        string text => text.Length > 0,
        double number => number != 0 && !double.IsNaN(number),
        _ => (bool)value,
    };

    public static string ToText(object value, Tree tree) => value switch
    {
        List<int> nodes => nodes.Count > 0 ? tree.StringValue(nodes[0]) : "",
        MatchElements matches => matches.Texts.FirstOrDefault(""),
        double number => Format(number),
        bool truth => truth ? "true" : "false",
        _ => (string)value,
    };

    public static double ToNumber(object value, Tree tree) => value switch
    {
        double number => number,
        bool truth => truth ? 1 : 0,
        _ => Parse(ToText(value, tree)),
    };

    public static double Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim(AsciiSpace.Characters);
        const NumberStyles Style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        return text.TrimStart("0123456789.-").IsEmpty && double.TryParse(text, Style, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
    }

    // XPath writes no exponent, and no sign on zero.
    private static string Format(double number)
    {
        var shortest = (number == 0 ? 0 : number).ToString(CultureInfo.InvariantCulture);
        if (shortest.Split('E') is not [var mantissa, var power])
        {
            return shortest;
        }

        var digits = mantissa.TrimStart('-').Replace(".", "", StringComparison.Ordinal);
        var exponent = int.Parse(power, CultureInfo.InvariantCulture);
        return (number < 0 ? "-" : "") + (exponent < 0 ? "0." + new string('0', -exponent - 1) + digits : digits.PadRight(exponent + 1, '0'));
    }
}
