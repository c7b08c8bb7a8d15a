using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace ScriptCrawler.Items.Writers;

/// <summary>What XML cannot hold is written as _xHHHH_, the form that .NET and Excel read back.</summary>
internal static partial class XmlOutput
{
    public static string Name(string field) => field switch
    {
        "" => "_",
        "_" => "_x005F_",
        _ => XmlConvert.EncodeLocalName(field),
    };

    public static string Value(string text)
    {
        // Text that happens to look like an escape has its underscore escaped, so that it is read back as it was.
        text = text.Contains('_') ? LooksEscaped().Replace(text, "_x005F_") : text;
        StringBuilder? escaped = null;
        for (var i = 0; i < text.Length; i++)
        {
            if (XmlConvert.IsXmlChar(text[i]) || char.IsSurrogate(text[i]))
            {
                escaped?.Append(text[i]);
                continue;
            }
            escaped ??= new StringBuilder().Append(text, 0, i);
            escaped.Append(CultureInfo.InvariantCulture, $"_x{(int)text[i]:X4}_");
        }
        return escaped?.ToString() ?? text;
    }

    public static XmlWriter Writer(Stream output) =>
        XmlWriter.Create(output, new XmlWriterSettings { Encoding = new UTF8Encoding(false), NewLineHandling = NewLineHandling.Entitize });

    public static XmlWriter FragmentWriter(Stream output, Encoding encoding) => XmlWriter.Create(
        output, new XmlWriterSettings { Encoding = encoding, NewLineHandling = NewLineHandling.Entitize, ConformanceLevel = ConformanceLevel.Fragment });

    [GeneratedRegex(@"_(?=[xX]([0-9A-Fa-f]{4}){1,2}[_\x00-\x1F\uFFFE\uFFFF])")]
    private static partial Regex LooksEscaped();
}
