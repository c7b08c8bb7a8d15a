using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Xml;

/// <summary>
/// Counts the names in each tag as the reader looks them up. The reader takes quadratic time over one tag's attributes
/// before it reports the tag, so this is the only place to stop it.
/// </summary>
internal sealed class CountingNameTable : System.Xml.NameTable
{
    private int namesInTag;

    public void StartTag() => namesInTag = 0;

    public override string Add(char[] key, int start, int len) =>
        ++namesInTag <= PageLimits.MaxXmlNamesInTag ? base.Add(key, start, len) : throw PageLimits.TooManyAttributes();
}
