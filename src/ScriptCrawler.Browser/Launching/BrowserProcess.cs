using System.Collections.Concurrent;
using System.Diagnostics;
using System.IO.Pipes;

namespace ScriptCrawler.Browser.Launching;

/// <summary>A browser's process and its throw-away profile. It is driven over a pipe, and quits when that closes, however this process ends.</summary>
internal sealed class BrowserProcess : IAsyncDisposable
{
    // Moves the pipe to descriptors 3 and 4, where the browser expects it, and stays behind to remove the profile.
    // Job control ($1) gives the browser a process group of its own where there is no setsid to do it.
    private const string WrapperScript = """
        trap '' INT HUP QUIT PIPE
        exec 3<&0 4>&1 </dev/null >&2
        set "$1"; profile=$2; shift 2
        "$@" &
        set +m; exec 3<&- 4>&-
        wait $!
        rm -rf "$profile" || { sleep 1; rm -rf "$profile"; }
        """;

    private const int LinesKept = 5;
    private static readonly TimeSpan TimeToQuit = TimeSpan.FromSeconds(3);
    private readonly string profile = Directory.CreateTempSubdirectory("scriptcrawl-browser-").FullName;
    private readonly ConcurrentQueue<string> lastLines = new();
    private readonly Process process;

    public BrowserProcess(string program)
    {
        try
        {
            (process, Commands, Responses) = OperatingSystem.IsWindows() ? StartOnWindows(program) : StartOnUnix(program);
        }
        catch
        {
            RemoveProfile();
            throw;
        }
        process.ErrorDataReceived += (_, line) => Remember(line.Data);
        process.BeginErrorReadLine();
    }

    public Stream Commands { get; }

    public Stream Responses { get; }

    /// <summary>Completes when the browser has ended, and all that it wrote has been read.</summary>
    public Task Ended => field ??= process.WaitForExitAsync();

    public string LastOutput => string.Join('\n', lastLines);

    public async ValueTask DisposeAsync()
    {
        await Commands.DisposeAsync();
        if (!await EndsSoonAsync())
        {
            process.Kill(entireProcessTree: true);
            await EndsSoonAsync();
        }
        await Responses.DisposeAsync();
        process.Dispose();
        RemoveProfile();
    }

    private (Process, Stream, Stream) StartOnUnix(string program)
    {
        // Outside the terminal's process group the browser does not get Ctrl-C, so the pages in flight can finish.
        string[] wrapper = BrowserFinder.OnPath("setsid") is { } setsid
            ? [setsid, "/bin/sh", "-c", WrapperScript, "sh", "+m"]
            : ["/bin/sh", "-c", WrapperScript, "sh", "-m"];
        var start = new ProcessStartInfo(wrapper[0], [.. wrapper[1..], profile, program, .. BrowserFlags.For(profile)])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = profile,
        };

        // All that the browser writes goes with the profile. TMPDIR is relative because it holds a socket, whose path must be short.
        (start.Environment["TMPDIR"], start.Environment["XDG_CONFIG_HOME"]) = (".", profile);
        var started = Process.Start(start)!;
        return (started, started.StandardInput.BaseStream, started.StandardOutput.BaseStream);
    }

    private (Process, Stream, Stream) StartOnWindows(string program)
    {
        var commands = new AnonymousPipeServerStream(PipeDirection.Out, HandleInheritability.Inheritable);
        var responses = new AnonymousPipeServerStream(PipeDirection.In, HandleInheritability.Inheritable);
        var pipes = $"--remote-debugging-io-pipes={commands.GetClientHandleAsString()},{responses.GetClientHandleAsString()}";
        var started = Process.Start(new ProcessStartInfo(program, [.. BrowserFlags.For(profile), pipes]) { RedirectStandardError = true, CreateNoWindow = true })!;
        commands.DisposeLocalCopyOfClientHandle();
        responses.DisposeLocalCopyOfClientHandle();
        return (started, commands, responses);
    }

    private async Task<bool> EndsSoonAsync()
    {
        await Ended.WaitAsync(TimeToQuit).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return Ended.IsCompleted;
    }

    private void Remember(string? line)
    {
        if (!string.IsNullOrWhiteSpace(line))
        {
            lastLines.Enqueue(line);
        }
        if (lastLines.Count > LinesKept)
        {
            lastLines.TryDequeue(out _);
        }
    }

    private void RemoveProfile()
    {
        try
        {
            Directory.Delete(profile, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The wrapper has removed it already, or it is left to the system with its other temporary files.
        }
    }
}
