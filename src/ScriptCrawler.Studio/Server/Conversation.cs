using System.Net.WebSockets;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Threading;
using ScriptCrawler.Web;

namespace ScriptCrawler.Studio.Server;

/// <summary>
/// One tab's WebSocket: its commands with their answers, and each change of the workbench and of the crawl. Plain requests
/// would wait behind a slow site's pictures, since a browser opens only six connections to a server.
/// </summary>
/// <param name="oneAtATime">Shared by all tabs.</param>
internal sealed class Conversation(WebSocket socket, Workbench bench, ResizableSemaphore oneAtATime, ILogger log)
{
    private const int LongestCommand = 64 * 1024;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
    };

    private readonly ResizableSemaphore sending = new(1);

    public async Task RunAsync(CancellationToken cancellation)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Task[] parts =
        [
            PushAsync(bench.View, view => new { Workbench = view }, ended.Token),
            PushAsync(bench.Runner.View, view => new { Run = view }, ended.Token),
            AnswerAsync(ended.Token),
        ];
        await Task.WhenAny(parts);
        await ended.CancelAsync();
        await Task.WhenAll(parts).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task PushAsync<T>(Latest<T> latest, Func<T, object> message, CancellationToken cancellation)
    {
        await foreach (var value in latest.ReadAllAsync(cancellation))
        {
            await SendAsync(message(value), cancellation);
        }
    }

    private async Task AnswerAsync(CancellationToken cancellation)
    {
        var buffer = new byte[LongestCommand];
        for (var length = 0; length < buffer.Length;)
        {
            var part = await socket.ReceiveAsync(buffer.AsMemory(length), cancellation);
            length += part.Count;
            if (part.MessageType == WebSocketMessageType.Close)
            {
                return;
            }
            if (part.EndOfMessage)
            {
                await SendAsync(await AnswerToAsync(buffer[..length], cancellation), cancellation);
                length = 0;
            }
        }
    }

    private async Task<object> AnswerToAsync(byte[] message, CancellationToken cancellation)
    {
        using var turn = await oneAtATime.EnterAsync(cancellation);
        Command? command = null;
        try
        {
            command = JsonSerializer.Deserialize<Command>(message, Json) ?? throw new JsonException("A command is an object.");
            return new { command.Id, Result = await Task.Run(new CommandRun(bench, command).Run, cancellation).WaitAsync(cancellation) };
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            if (error is not (EditException or PageException or CrawlStoppedException or JsonException))
            {
                log.LogError("The studio could not carry out \"{Command}\": {Error}", command?.Type, error.ToString());
            }
            return new { Id = command?.Id ?? 0, Error = error.Message };
        }
    }

    private async Task SendAsync(object message, CancellationToken cancellation)
    {
        using var turn = await sending.EnterAsync(cancellation);
        await socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(message, Json), WebSocketMessageType.Text, endOfMessage: true, cancellation);
    }
}
