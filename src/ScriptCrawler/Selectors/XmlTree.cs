using System.Xml;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Selectors.Xml;
using ScriptCrawler.Web;

namespace ScriptCrawler.Selectors;

/// <summary>Reads XML into the kind of tree that selectors run on.</summary>
internal static class XmlTree
{
    /// <summary>Reads the element that the reader is on, and leaves the reader on the node after it.</summary>
    /// <exception cref="XmlException">The XML is broken.</exception>
    public static Selector ReadElement(XmlReader reader, ISelectorObserver? observer)
    {
        using var builder = new XmlTreeBuilder(reader, observer);
        builder.DeclarePrefixesInScope();
        builder.ReadNode();
        return new Selector(new Place(builder.Finish(), 1));
    }

    public static Tree ReadDocument(string text, ISelectorObserver? observer)
    {
        try
        {
            using var reader = XmlInput.Open(new StringReader(text));
            using var builder = new XmlTreeBuilder(reader, observer);
            while (!reader.EOF && !string.IsNullOrWhiteSpace(text))
            {
                builder.ReadNode();
            }

            return builder.Finish();
        }
        catch (XmlException error)
        {
            throw new PageException("broken XML", $"The page is not well-formed XML: {error.Message} Its text is still in page.Text.", error);
        }
    }
}
