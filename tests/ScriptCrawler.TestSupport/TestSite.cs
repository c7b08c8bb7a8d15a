using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace ScriptCrawler.TestSupport;

/// <summary>An HTTP/1.1 site on loopback that records every request. A target with no route is a 404.</summary>
public sealed class TestSite : IDisposable
{
    private static readonly Stopwatch Clock = Stopwatch.StartNew();
    private readonly TcpListener listener;
    private readonly CancellationTokenSource stopping = new();
    private readonly ConcurrentDictionary<string, Func<Hit, Task<Reply>>> routes = new();
    private readonly ConcurrentDictionary<string, int> attempts = new();
    private readonly ConcurrentQueue<Hit> hits = new();
    private readonly Lock counting = new();
    private Func<Hit, Task<Reply>> fallback = _ => Task.FromResult(Reply.Empty(404));
    private int active;

    /// <param name="address">Another loopback address, such as 127.0.0.2, makes another host.</param>
    public TestSite(string address = "127.0.0.1")
    {
        listener = new TcpListener(IPAddress.Parse(address), 0);
        listener.Start(512);
        Port = ((IPEndPoint)listener.LocalEndpoint).Port;
        Origin = $"http://{listener.LocalEndpoint}";
        _ = Task.Run(AcceptAsync);
    }

    public int Port { get; }

    public string Origin { get; }

    public IReadOnlyList<Hit> Hits => [.. hits];

    /// <summary>The targets requested, in order, robots.txt aside.</summary>
    public IReadOnlyList<string> Pages => [.. hits.Select(hit => hit.Target).Where(target => target != "/robots.txt")];

    /// <summary>The most requests that were waiting for their answer at one time.</summary>
    public int MostAtOnce { get; private set; }

    public Reply this[string target]
    {
        set => On(target, _ => value);
    }

    public string Url(string target = "/") => Origin + target;

    public void On(string target, Func<Hit, Reply> answer) => routes[target] = hit => Task.FromResult(answer(hit));

    public void On(string target, Func<Hit, Task<Reply>> answer) => routes[target] = answer;

    /// <summary>Answers every target that has no route of its own, robots.txt aside.</summary>
    public void OnOther(Func<Hit, Reply> answer) => OnOther(hit => Task.FromResult(answer(hit)));

    public void OnOther(Func<Hit, Task<Reply>> answer) =>
        fallback = hit => hit.Target == "/robots.txt" ? Task.FromResult(Reply.Empty(404)) : answer(hit);

    public void Dispose()
    {
        stopping.Cancel();
        listener.Dispose();
        stopping.Dispose();
    }

    private async Task AcceptAsync()
    {
        var token = stopping.Token;
        for (var number = 1; ; number++)
        {
            var (socket, connection) = (await listener.AcceptSocketAsync(token), number);
            socket.NoDelay = true;
            _ = Task.Run(() => ServeAsync(socket, connection, token), token);
        }
    }

    private async Task ServeAsync(Socket socket, int connection, CancellationToken token)
    {
        await using var stream = new NetworkStream(socket, ownsSocket: true);
        using var reader = new StreamReader(stream, Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
        while (await ReadHitAsync(reader, connection, token) is { } hit)
        {
            var reply = await AnswerAsync(hit);
            if (reply.Raw is not null)
            {
                await reply.Raw(stream, token);
                return;
            }
            var bytes = reply.ToBytes();
            await stream.WriteAsync(hit.Method == "HEAD" ? bytes.AsMemory(..^reply.Body.Length) : bytes, token);
        }
    }

    private async Task<Reply> AnswerAsync(Hit hit)
    {
        lock (counting)
        {
            hits.Enqueue(hit);
            MostAtOnce = Math.Max(MostAtOnce, Interlocked.Increment(ref active));
        }
        try
        {
            return await routes.GetValueOrDefault(hit.Target, fallback)(hit);
        }
        finally
        {
            Interlocked.Decrement(ref active);
        }
    }

    private async Task<Hit?> ReadHitAsync(StreamReader reader, int connection, CancellationToken token)
    {
        if ((await reader.ReadLineAsync(token))?.Split(' ') is not [var method, var target, _])
        {
            return null;
        }
        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        while ((await reader.ReadLineAsync(token))?.Split(':', 2) is [var name, var value])
        {
            headers[name] = headers.TryGetValue(name, out var earlier) ? $"{earlier}, {value.Trim(' ')}" : value.Trim(' ');
        }
        var body = new char[int.Parse(headers.GetValueOrDefault("Content-Length", "0"), CultureInfo.InvariantCulture)];
        if (body.Length > 0)
        {
            await reader.ReadBlockAsync(body, token);
        }
        var attempt = attempts.AddOrUpdate(target, 1, (_, count) => count + 1);
        return new Hit(method, target, headers, Encoding.Latin1.GetBytes(body), Clock.Elapsed, attempt, connection);
    }
}
