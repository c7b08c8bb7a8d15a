using System.Xml;

namespace ScriptCrawler.Selectors.Xml;

/// <summary>Lets a document use a prefix that it forgot to declare, as many feeds do.</summary>
internal sealed class LenientNamespaceManager : XmlNamespaceManager
{
    private readonly CountingNameTable names;

    public LenientNamespaceManager(CountingNameTable names)
        : base(names) => this.names = names;

    public override string LookupNamespace(string prefix) => base.LookupNamespace(prefix) ?? names.Add("undeclared:" + prefix);

    public override void PushScope()
    {
        names.StartTag();
        base.PushScope();
    }
}
