using System.Text;
using ScriptCrawler.Selectors.Agility;
using ScriptCrawler.Selectors.Html;
using ScriptCrawler.Selectors.Links;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Web;

namespace ScriptCrawler.Selectors;

/// <summary>One page. Its text and its tree are made when first needed. One thread uses it at a time.</summary>
internal sealed class Document(byte[] body, Encoding encoding, ContentKind kind, WebUrl url, bool repairHtml, ISelectorObserver? observer = null)
{
    private Selector? root;
    private WebUrl? baseUrl;

    public Encoding Encoding => encoding;

    public ContentKind Kind => kind;

    public WebUrl Url => url;

    public string Text => field ??= Charsets.Decode(body, encoding);

    /// <exception cref="PageException">The page is past a limit, or is XML that cannot be read.</exception>
    public Selector Root => root ?? Open();

    /// <summary>The tree as it is now, with a script's edits.</summary>
    public Tree Tree => Root.Now().Tree;

    public bool HasTree => root is not null;

    /// <summary>What the page's links are relative to: its first base element's href, or its own URL.</summary>
    public WebUrl BaseUrl => baseUrl ?? FindBase();

    private byte[] Utf8 => field ??= encoding.CodePage == Encoding.UTF8.CodePage ? body : Encoding.UTF8.GetBytes(Text);

    private bool CanScan => kind == ContentKind.Html && repairHtml && !HasTree;

    /// <summary>Hands over every link in the order written. It builds no tree if it can do without.</summary>
    public void FindLinks(LinkQuery query, ILinkReceiver receiver)
    {
        if (kind is ContentKind.Html or ContentKind.Xml && !(CanScan && LinkScanner.Serves(query) && Scan(query, receiver)))
        {
            TreeLinks.Find(Root.Now(), query, receiver);
        }
    }

    /// <summary>The absolute URL of a link on the page, or null. One of another scheme comes back as written.</summary>
    public string? UrlOf(string href) => WebUrl.Resolve(href, BaseUrl, encoding);

    private Selector Open()
    {
        root = new Selector(new Place(BuildTree(), Tree.Document));
        root.Tracer?.Opened(this);
        return root;
    }

    private Tree BuildTree() => kind switch
    {
        ContentKind.Xml => XmlTree.ReadDocument(Text, observer),
        ContentKind.Binary => HtmlParser.Parse([], observer),
        _ => repairHtml ? HtmlParser.Parse(Utf8, observer) : AgilityPage.Parse(Text, observer),
    };

    private bool Scan(LinkQuery query, ILinkReceiver? receiver)
    {
        var utf8 = Utf8;
        using var scanner = new LinkScanner(utf8, query);
        if (!scanner.Scan())
        {
            return false;
        }

        baseUrl ??= Resolve(scanner.Base is { } href ? TextDecoder.Decode(utf8.AsSpan(href.Start, href.Length), Escaping.Attribute).ToString() : null);
        foreach (var link in scanner.Links)
        {
            receiver?.Receive(TextDecoder.Decode(utf8.AsSpan(link.Start, link.Length), Escaping.Attribute), "", noFollow: false, link.Start);
        }

        return true;
    }

    private WebUrl FindBase()
    {
        if (CanScan)
        {
            Scan(new LinkQuery([], [], [], [], needsText: false), receiver: null);
        }

        return baseUrl ??= Resolve(kind == ContentKind.Html ? TreeLinks.BaseHref(Tree) : null);
    }

    private WebUrl Resolve(string? baseHref) => baseHref is null ? url : WebUrl.Parse(baseHref, url, encoding) ?? url;
}
