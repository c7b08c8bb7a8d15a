using System.Text;
using ScriptCrawler.Selectors;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Selectors;

internal static class Pages
{
    public const string Url = "https://site.example/dir/page?old=1";

    public static Document Load(string markup, ContentKind kind = ContentKind.Html, bool repair = true, ISelectorObserver? observer = null) =>
        new(Encoding.UTF8.GetBytes(markup), Encoding.UTF8, kind, WebUrl.Parse(Url)!, repair, observer);

    public static Document LoadLegacy(string markup, string charset)
    {
        var encoding = Charsets.ForLabel(charset)!;
        return new Document(encoding.GetBytes(markup), encoding, ContentKind.Html, WebUrl.Parse(Url)!, repairHtml: true);
    }

    public static Selector FromHtml(string markup) => Load(markup).Root;

    public static Selector FromXml(string markup) => Load(markup, ContentKind.Xml).Root;

    public static string Repeat(string part, int times) => string.Concat(Enumerable.Repeat(part, times));

    public static string Ids(this IEnumerable<Selector> matches) => string.Join(' ', matches.Select(match => match.Attr("id")));

    /// <summary>Every so-manyth page of the Python manual.</summary>
    public static IEnumerable<string> Manual(string folder, int every) =>
        Directory.GetFiles(folder, "*.html", SearchOption.AllDirectories).Order(StringComparer.Ordinal).Where((_, index) => index % every == 0).Select(File.ReadAllText);
}
