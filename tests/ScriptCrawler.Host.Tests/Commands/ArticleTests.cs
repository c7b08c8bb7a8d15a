using System.Text.Json.Nodes;

namespace ScriptCrawler.Host.Tests.Commands;

public sealed class ArticleTests : CommandTest
{
    private const string Sentence = "The ferry between the two islands ran again on Monday, after eleven weeks in port.";

    public ArticleTests() => Site["/"] = Reply.Html($"<html lang=en><title>Ferry</title><nav>Home</nav><article><h1>Ferry</h1><p>{Sentence}</article>");

    [Fact]
    public async Task An_article_is_an_item_with_six_fields()
    {
        Save("""Start("SITE/", page => page.Emit(page.Article()));""");

        (await RunAsync("run", "spider.csx", "-O", "out.jsonl")).ExitsWith(0);

        var item = JsonNode.Parse(Folder.Read("out.jsonl"))!.AsObject();
        Assert.Equal(["Title", "Author", "Published", "Language", "Text", "Markdown"], item.Select(field => field.Key));
        Assert.Equal(["Ferry", "", null, "en", Sentence, $"# Ferry\n\n{Sentence}"], item.Select(field => (string?)field.Value));
    }

    [Fact]
    public async Task A_scripts_own_Article_wins_over_ours()
    {
        Save("""
            Start("SITE/", page => page.Emit(new Article(page.Article().Text)));
            record Article(string Body);
            """);

        (await RunAsync("run", "spider.csx", "-O", "out.jsonl")).ExitsWith(0);

        Assert.Equal($$"""{"Body":"{{Sentence}}"}""", Folder.Read("out.jsonl").Trim());
    }

    [Fact]
    public async Task The_shell_shows_an_articles_fields()
    {
        using var shell = CommandProcess.Start(Folder, "shell", Site.Url());
        shell.Input.Write("response.Article()\n");

        Assert.Equal(Sentence, (string?)JsonNode.Parse((await shell.FinishAsync()).ExitsWith(0).Output)!["Text"]);
    }
}
