using System.Xml;

namespace ScriptCrawler.Selectors.Xml;

/// <summary>Lets a document use a prefix that it forgot to declare, as many feeds do.</summary>
internal sealed class ForgivingNamespaces(XmlNameTable names) : XmlNamespaceManager(names)
{
    public override string LookupNamespace(string prefix) => base.LookupNamespace(prefix) ?? NameTable!.Add("undeclared:" + prefix);
}
