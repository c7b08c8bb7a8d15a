using System.ComponentModel;
using System.Diagnostics;

namespace ScriptCrawler.Benchmarks.Harness;

/// <summary>What one process cost. Its processor time and memory are as last seen, up to 50 ms before it ended.</summary>
internal sealed record Cost(double Seconds, double ProcessorSeconds, double PeakMegabytes);

/// <summary>The command as scripts/install installs it. scripts/bench names it in $SCRIPTCRAWL.</summary>
internal static class InstalledCommand
{
    private static readonly TimeSpan SampleInterval = TimeSpan.FromMilliseconds(50);

    public static string Path => Environment.GetEnvironmentVariable("SCRIPTCRAWL")
        ?? throw new InvalidOperationException("Run the benchmarks with scripts/bench, or set SCRIPTCRAWL to an installed scriptcrawl.");

    /// <summary>Starts it in a folder that also holds its script cache. The caller reads its standard error.</summary>
    public static Process Start(TempFolder folder, params string[] arguments) => Process.Start(new ProcessStartInfo(Path, arguments)
    {
        WorkingDirectory = folder.Path,
        RedirectStandardError = true,
        Environment = { ["SCRIPTCRAWLER_CACHE"] = folder["script-cache"] },
    })!;

    /// <summary>Runs it to its end, which must be a good one.</summary>
    public static async Task<Cost> MeasureAsync(TempFolder folder, params string[] arguments)
    {
        var startedAt = Stopwatch.GetTimestamp();
        using var process = Start(folder, arguments);
        var errors = Task.Factory.StartNew(process.StandardError.ReadToEnd, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var (exit, cost) = (process.WaitForExitAsync(), new Cost(0, 0, 0));
        while (await Task.WhenAny(exit, Task.Delay(SampleInterval)) != exit)
        {
            cost = Sample(process, cost);
        }
        cost = cost with { Seconds = Stopwatch.GetElapsedTime(startedAt).TotalSeconds };
        Figures.Require(process.ExitCode == 0, $"scriptcrawl exited with {process.ExitCode}:\n{await errors}");
        return cost;
    }

    private static Cost Sample(Process process, Cost earlier)
    {
        try
        {
            process.Refresh();
            return new Cost(0, process.TotalProcessorTime.TotalSeconds, Math.Max(earlier.PeakMegabytes, process.PeakWorkingSet64 / 1e6));
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            // It has just ended.
            return earlier;
        }
    }
}
