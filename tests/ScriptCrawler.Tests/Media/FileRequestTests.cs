using ScriptCrawler.Spiders;

namespace ScriptCrawler.Tests.Media;

public sealed class FileRequestTests : TestCrawl
{
    [Fact]
    public async Task A_request_keeps_its_method_body_and_headers_and_each_body_gets_its_own_file()
    {
        using var folder = new TempFolder();
        Site["/"] = Reply.Links();
        Site.OnOther(hit => Reply.Html($"{hit.Method} {hit.Header("X-Key")} {hit.BodyText}"));
        Spider.Files(folder.Path);
        Spider.Start(Site.Url(), page => page.Emit(new { file_urls = new object[] { Post("id=1"), Post("id=2"), Post("id=1"), "/report" } }));

        await CrawlAsync();

        Assert.Equal(["POST k id=1", "POST k id=2", "POST k id=1", "GET"], Items[0]["files"].AsArray().Select(file => folder.Read((string)file["path"]).Trim()));
        Assert.Equal(3, Site.Hits.Count(hit => hit.Path == "/report"));

        static Request Post(string body) => new("/report") { Method = "post", Body = body, Headers = { ["X-Key"] = "k" } };
    }
}
