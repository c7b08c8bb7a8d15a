using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Items;
using ScriptCrawler.Spiders;

namespace WordCount;

/// <summary>Adds <c>words</c> to every item that has a <c>text</c>, and logs their sum at the end.</summary>
public sealed class WordCountPlugin : ISpiderPlugin
{
    private int total;

    public void Configure(Spider spider)
    {
        spider.Pipeline<object>(Count);
        spider.OnClose(_ => spider.Log.LogInformation("Counted {Total} words", total));
    }

    private JsonObject Count(object item)
    {
        var fields = Item.From(item).ToJson();
        if (fields["text"]?.ToString() is { } text)
        {
            var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length;
            fields["words"] = words;
            total += words;
        }
        return fields;
    }
}
