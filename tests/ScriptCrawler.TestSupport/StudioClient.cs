using System.Collections.Concurrent;
using System.Net.WebSockets;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ScriptCrawler.TestSupport;

/// <summary>Talks to a running studio as its page does.</summary>
public sealed class StudioClient : IDisposable
{
    private readonly ClientWebSocket socket = new();
    private readonly ConcurrentDictionary<int, TaskCompletionSource<JsonNode>> waiting = new();
    private int lastId;

    public JsonNode? Workbench { get; private set; }

    public JsonNode? Run { get; private set; }

    public JsonNode? Sample => Workbench?["sample"];

    public int Revision => (int?)Sample?["revision"] ?? 0;

    /// <summary>The id of the sample's first page.</summary>
    public string FirstPage => (string)Sample["pages"][0]["id"];

    public IEnumerable<string> Columns => Sample["columns"].AsArray().Select(column => (string)column["name"]);

    public static async Task<StudioClient> ConnectAsync(string url, string? origin = null)
    {
        var client = new StudioClient();
        client.socket.Options.Proxy = null;
        client.socket.Options.SetRequestHeader("Origin", origin ?? new Uri(url).GetLeftPart(UriPartial.Authority));
        await client.socket.ConnectAsync(new Uri($"ws{url["http".Length..]}socket"), CancellationToken.None);
        _ = client.ReceiveAsync();
        return client;
    }

    /// <summary>The answer, with its "result" or its "error".</summary>
    public async Task<JsonNode> TryAsync(string type, object? details = null)
    {
        var command = JsonSerializer.SerializeToNode(details ?? new { })!;
        var answer = waiting[++lastId] = new(TaskCreationOptions.RunContinuationsAsynchronously);
        (command["id"], command["type"]) = (lastId, type);
        await socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(command), WebSocketMessageType.Text, endOfMessage: true, CancellationToken.None);
        return await answer.Task.WaitAsync(Eventually.Patience);
    }

    public async Task<JsonNode?> AskAsync(string type, object? details = null) =>
        await TryAsync(type, details) is var answer && answer["error"] is { } error ? throw new InvalidOperationException($"{type}: {error}") : answer["result"];

    /// <summary>Makes a change, and waits for the whole sample of the script's new version.</summary>
    public async Task EditAsync(string type, object? details = null)
    {
        var before = Revision;
        await AskAsync(type, details);
        await SampledAsync(before);
    }

    public Task SampledAsync(int after = 0) => Eventually.True(() => Sample is { } sample && (int)sample["revision"] > after && !(bool)sample["isRunning"]);

    /// <summary>The number of the first element that a selector finds on a page.</summary>
    public async Task<int> ElementAsync(string selector, string? page = null) => (int)(await AskAsync("try", new { page = page ?? FirstPage, text = selector }))["elements"][0];

    public string?[] Column(string name) => [.. Sample["rows"].AsArray().Select(row => (string?)row[Columns.ToList().IndexOf(name)])];

    public void Dispose() => socket.Dispose();

    private async Task ReceiveAsync()
    {
        while (socket.State == WebSocketState.Open)
        {
            var message = (await JsonNode.ParseAsync(WebSocketStream.CreateReadableMessageStream(socket)))!;
            (Workbench, Run) = (message["workbench"] ?? Workbench, message["run"] ?? Run);
            if (message["id"] is { } id && waiting.TryRemove((int)id, out var answer))
            {
                answer.SetResult(message);
            }
        }
    }
}
