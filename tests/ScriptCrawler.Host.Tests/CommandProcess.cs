using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace ScriptCrawler.Host.Tests;

/// <summary>The real <c>scriptcrawl</c>, in a child process.</summary>
public sealed class CommandProcess : IDisposable
{
    private static readonly string[] BuiltProgram = ["dotnet", Path.Combine(AppContext.BaseDirectory, "scriptcrawl.dll")];
    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder errors = new();
    private readonly Task reading;

    /// <param name="environment">A null value unsets its variable.</param>
    /// <param name="program">What to run in place of the build beside the tests.</param>
    public CommandProcess(
        string folder, IEnumerable<string> arguments, IReadOnlyDictionary<string, string?>? environment = null, string[]? program = null)
    {
        // Tests that a script runs in the background inherit an ignored SIGINT, and the command would too.
        string[] launcher = OperatingSystem.IsLinux() ? ["env", "--default-signal=INT"] : [];
        string[] command = [.. launcher, .. program ?? BuiltProgram, .. arguments];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        start.Environment["SCRIPTCRAWLER_CACHE"] = Path.Combine(AppContext.BaseDirectory, "script-cache");
        foreach (var (name, value) in environment ?? new Dictionary<string, string?>())
        {
            start.Environment[name] = value;
        }
        process = Process.Start(start)!;
        reading = Task.WhenAll(CopyAsync(process.StandardOutput, output), CopyAsync(process.StandardError, errors));
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public int ExitCode => process.ExitCode;

    public StreamWriter Input => process.StandardInput;

    public string Output => Snapshot(output);

    public string Errors => Snapshot(errors);

    /// <summary>Standard output, read as JSON Lines.</summary>
    public IReadOnlyList<JsonNode> Items => [.. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!)];

    public static CommandProcess Start(TempFolder folder, params string[] arguments) => new(folder.Path, arguments);

    public static Task<CommandProcess> RunAsync(TempFolder folder, params string[] arguments) => Start(folder, arguments).FinishAsync();

    /// <summary>Ends standard input and waits for the command to exit.</summary>
    public async Task<CommandProcess> FinishAsync()
    {
        Input.Close();
        try
        {
            await Task.WhenAll(process.WaitForExitAsync(), reading).WaitAsync(Eventually.Patience);
        }
        catch (TimeoutException)
        {
            Kill();
            Assert.Fail($"The command did not end. It wrote:\n{Errors}");
        }
        return this;
    }

    public CommandProcess ExitsWith(int status)
    {
        Assert.True(ExitCode == status, $"Expected status {status}, got {ExitCode}. The command wrote:\n{Errors}");
        return this;
    }

    /// <param name="signal">INT, TERM, STOP or CONT.</param>
    public void Signal(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {Id.ToString(CultureInfo.InvariantCulture)}"]);
        kill.WaitForExit();
    }

    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
    }

    private static string Snapshot(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }

    // A thread of its own: reading a pipe blocks, and would starve the pool that the test site runs on.
    private static Task CopyAsync(StreamReader reader, StringBuilder text) => Task.Factory.StartNew(
        () =>
        {
            var buffer = new char[4096];
            for (int count; (count = reader.Read(buffer)) > 0;)
            {
                lock (text)
                {
                    text.Append(buffer, 0, count);
                }
            }
        },
        CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
