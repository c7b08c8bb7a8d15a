using System.Collections;
using System.Globalization;

namespace ScriptCrawler.Selectors.XPath;

/// <summary>Reads a $variable from an anonymous object or a dictionary.</summary>
internal static class Variables
{
    public static object Read(object? variables, string name, XPathEvaluation run) => Find(variables, name, run) switch
    {
        null => "",
        bool truth => truth,
        IConvertible number and not Enum when number.GetTypeCode() is >= TypeCode.SByte and <= TypeCode.Decimal => number.ToDouble(CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
    };

    private static object? Find(object? variables, string name, XPathEvaluation run)
    {
        switch (variables)
        {
            case IDictionary dictionary when dictionary.Contains(name):
                return dictionary[name];
            case IDictionary<string, object?> dictionary when dictionary.TryGetValue(name, out var value):
                return value;
            case IReadOnlyDictionary<string, string> dictionary when dictionary.TryGetValue(name, out var text):
                return text;
            case not (null or IEnumerable) when variables.GetType().GetProperty(name) is { } property:
                return property.GetValue(variables);
            default:
                throw run.Error($"uses ${name}, which was not given. Pass it like this: XPath(query, new {{ {name} = … }}).");
        }
    }
}
