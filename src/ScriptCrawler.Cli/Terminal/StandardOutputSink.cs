using System.Buffers;
using System.Text.Json.Nodes;
using ScriptCrawler.Hosting;
using ScriptCrawler.Items;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Terminal;

/// <summary>Items as JSON Lines on standard output; on a terminal, with long values shortened.</summary>
/// <param name="onClosed">Called when the reader has gone, as after <c>| head</c>.</param>
internal sealed class StandardOutputSink(Action onClosed) : IItemSink
{
    private const int LongestText = 80;
    private const int LongestList = 5;
    private readonly ArrayBufferWriter<byte> lines = new();

    private Stream Output => field ??= Devices.OpenStandardOutput();

    public ValueTask WriteAsync(IReadOnlyList<Item> items)
    {
        if (Console.IsOutputRedirected)
        {
            WriteWhole(items);
            return default;
        }
        foreach (var item in items)
        {
            Screen.WriteOutput(Item.From(Shortened(item.ToJson())!).ToString());
        }
        return default;
    }

    private static JsonNode? Shortened(JsonNode? value) => value switch
    {
        JsonObject fields => new JsonObject(fields.Select(field => KeyValuePair.Create(field.Key, Shortened(field.Value)))),
        JsonArray { Count: > LongestList } list => new JsonArray([.. list.Take(LongestList).Select(Shortened), $"… {list.Count - LongestList} more"]),
        JsonArray list => new JsonArray([.. list.Select(Shortened)]),
        JsonValue text when text.TryGetValue(out string? whole) => Wording.Shortened(whole, LongestText),
        _ => value?.DeepClone(),
    };

    private void WriteWhole(IReadOnlyList<Item> items)
    {
        lines.ResetWrittenCount();
        foreach (var item in items)
        {
            lines.Write(item.Utf8);
            lines.Write("\n"u8);
        }
        try
        {
            Output.Write(lines.WrittenSpan);
        }
        catch (IOException error) when (Devices.IsClosed(Output, error))
        {
            onClosed();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new CrawlStoppedException($"Cannot write the items to standard output: {error.Message}", error);
        }
    }
}
