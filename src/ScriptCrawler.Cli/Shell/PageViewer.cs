using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using ScriptCrawler.Cli.Shell.Output;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting.Visiting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Shell;

/// <summary>Shows a page in a browser as the spider got it: from a private copy, with its scripts off.</summary>
internal static partial class PageViewer
{
    public static async Task ShowAsync(Response page, CancellationToken cancellation)
    {
        var path = Save(page);
        if (page.Kind != ContentKind.Binary && await UserBrowser.TryOpenAsync(path, ShellOutput.IsForPerson, cancellation))
        {
            ShellOutput.Note($"Opened {path}");
            return;
        }
        ShellOutput.Note(page.Kind == ContentKind.Binary ? "The page is not text. It is saved as:" : "No browser opened (BROWSER can name one). The page is saved as:");
        Screen.WriteOutput(path);
    }

    /// <summary>The file outlives the shell, as the browser may. A byte order mark outranks the charset that the page declares.</summary>
    private static string Save(Response page)
    {
        var (name, bytes) = page.Kind switch
        {
            ContentKind.Html => ("page.html", Marked(WithBase(page))),
            ContentKind.Json => ("page.json", page.Body),
            ContentKind.Binary => ("page.bin", page.Body),
            // As XML it could run scripts.
            _ => ("page.txt", Marked(page.Text)),
        };
        var path = Path.Combine(Directory.CreateTempSubdirectory("scriptcrawl-view-").FullName, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    private static byte[] Marked(string text) => [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)];

    private static string WithBase(Response page)
    {
        var url = page.Document.BaseUrl;
        var href = LocalPage.Is(url) ? $"file://{url.Path.Replace("%3A/", ":/")}" : url.Origin + url.PathAndQuery;
        return page.Text.Insert(
            Doctype().Match(page.Text).Length,
            $"""<base href="{WebUtility.HtmlEncode(href)}"><meta http-equiv="Content-Security-Policy" content="script-src 'none'">""");
    }

    [GeneratedRegex(@"\A(?>\s+|<\?[^>]*>|<!--.*?-->)*<!doctype[^>]*>", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex Doctype();
}
