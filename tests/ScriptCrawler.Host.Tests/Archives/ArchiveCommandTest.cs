using System.IO.Compression;
using System.Text;
using ScriptCrawler.Host.Tests.Commands;

namespace ScriptCrawler.Host.Tests.Archives;

/// <summary>A small site with a redirect, chunks, compression and a robots.txt, and a spider for it.</summary>
public abstract class ArchiveCommandTest : CommandTest
{
    protected const string Archive = "crawl.warc.gz";

    protected ArchiveCommandTest()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write("<h1>Packed</h1>"u8);
        }
        Site["/robots.txt"] = Reply.Text("User-agent: *\nDisallow: /staff");
        Site["/"] = Reply.Links("/old", "/packed", "/chunks", "/staff", "/caf%C3%A9?a=%7E");
        Site["/old"] = Reply.Redirect("/new", 301);
        Site["/packed"] = Reply.Bytes(packed.ToArray(), "text/html", "Content-Encoding: gzip");
        Site["/chunks"] = Reply.By((stream, stopping) => stream.WriteAsync(
            "HTTP/1.1 200 OK\r\nConnection: close\r\nTransfer-Encoding: chunked\r\n\r\n6\r\n<h1>Ch\r\n9\r\nunks</h1>\r\n0\r\n\r\n"u8
                .ToArray(),
            stopping).AsTask());
        Site.OnOther(hit => Reply.Html($"<h1>Größe {hit.Path}</h1>"));
        Save("""
            Start("SITE/");
            Rule(Links(), Page, follow: true);
            void Page(Response page) => page.Emit(new { url = page.Url, title = page.Css("h1").Text() });
            """);
    }

    protected string Stored
    {
        get
        {
            using var reader = new StreamReader(
                new GZipStream(File.OpenRead(Folder[Archive]), CompressionMode.Decompress), Encoding.Latin1);
            return reader.ReadToEnd();
        }
    }

    protected static string[] Lines(string text) =>
        [.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Order(StringComparer.Ordinal)];

    /// <summary>Runs a command on an archive, and expects it to succeed without the site.</summary>
    protected async Task<CommandProcess> ReplayAsync(string mirror, params string[] arguments)
    {
        var hits = Site.Hits.Count;
        var run = await RunAsync([.. arguments is [] ? ["run", "spider.csx"] : arguments, "-s", $"Mirror={mirror}"]);
        Assert.Equal(hits, Site.Hits.Count);
        return run.ExitsWith(0);
    }
}
