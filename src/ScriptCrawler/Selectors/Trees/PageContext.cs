namespace ScriptCrawler.Selectors.Trees;

/// <summary>What all the trees of one page share. A page gets a new tree when a script has changed its nodes.</summary>
internal sealed class PageContext(bool isXml, ISelectorObserver? observer)
{
    private const string HtmlUri = "http://www.w3.org/1999/xhtml";
    private const string SvgUri = "http://www.w3.org/2000/svg";
    private const string MathUri = "http://www.w3.org/1998/Math/MathML";

    private Dictionary<string, string>? prefixes;

    public bool IsXml => isXml;

    public ISelectorObserver? Observer => observer;

    public ISelectorTracer? Tracer { get; } = observer?.Tracer;

    public NameTable Names { get; } = new();

    /// <summary>Notes what a prefix stands for. The first declaration in the document counts.</summary>
    public void Declare(string prefix, string uri) => (prefixes ??= []).TryAdd(prefix, uri);

    public string? UriOfPrefix(string prefix) => prefixes?.GetValueOrDefault(prefix);

    public Tag NamespaceOf(string uri) => uri switch
    {
        "" => Tag.None,
        HtmlUri => Tag.Html,
        SvgUri => Tag.Svg,
        MathUri => Tag.Math,
        _ => (Tag)Names.Add(uri),
    };

    public string UriOf(Tag space) => space switch
    {
        Tag.Html => HtmlUri,
        Tag.Svg => SvgUri,
        Tag.Math => MathUri,
        _ => Names[(int)space],
    };
}
