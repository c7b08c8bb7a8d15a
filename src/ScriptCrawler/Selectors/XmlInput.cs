using System.Xml;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Selectors.Xml;
using ScriptCrawler.Web;

namespace ScriptCrawler.Selectors;

/// <summary>Opens XML as it is found on the web: in any encoding, with small faults forgiven, and with nothing ever fetched for it.</summary>
internal static class XmlInput
{
    private const int SniffedBytes = 64 * 1024;

    /// <summary>A streaming reader. It leaves the stream open, and does not need to seek in it.</summary>
    public static XmlReader Open(Stream body, string? contentType)
    {
        var head = new byte[SniffedBytes];
        var length = body.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        var encoding = Charsets.Detect(head.AsSpan(0, length < head.Length ? length : WholeCharacters(head)), contentType, ContentKind.Xml);
        return Open(new DecodingReader(head, length, body, encoding));
    }

    public static XmlReader Open(TextReader text)
    {
        var settings = new XmlReaderSettings
        {
            // The DTD in the document itself may declare entities. With no resolver, one elsewhere is never read.
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = null,
            MaxCharactersFromEntities = PageLimits.MaxEntityCharacters,
            CheckCharacters = false,
        };
        var names = new CountingNames();
        return XmlReader.Create(new ForgivingXmlText(text), settings, new XmlParserContext(names, new ForgivingNamespaces(names), null, XmlSpace.None));
    }

    // A character cut in two would make good UTF-8 look like a legacy encoding.
    private static int WholeCharacters(ReadOnlySpan<byte> head) => head.LastIndexOfAnyInRange((byte)0, (byte)0x7F) + 1;
}
