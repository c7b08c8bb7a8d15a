using System.Text;
using System.Xml;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Selectors.Xml;

namespace ScriptCrawler.Selectors;

/// <summary>Opens XML as it is found on the web: with small faults forgiven, and with nothing ever fetched for it.</summary>
internal static class XmlInput
{
    /// <summary>A streaming reader. It leaves the stream open.</summary>
    public static XmlReader Open(Stream body, Encoding encoding) =>
        Open(new StreamReader(body, encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 64 * 1024, leaveOpen: true));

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
        var names = new CountingNameTable();
        return XmlReader.Create(new XmlRepairReader(text), settings, new XmlParserContext(names, new LenientNamespaceManager(names), null, XmlSpace.None));
    }
}
