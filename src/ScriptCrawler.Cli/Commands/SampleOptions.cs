using System.CommandLine;
using Microsoft.Extensions.Logging.Abstractions;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Commands;

/// <summary>What the commands that run a sample have in common.</summary>
internal static class SampleOptions
{
    public static Option<string> Pages { get; } = new("--pages") { HelpName = "N", Description = "The most pages in the sample; by default 50" };

    public static int? PagesOf(ParseResult parsed) => parsed.GetValue(Pages) switch
    {
        null => null,
        var text when int.TryParse(text, out var pages) && pages > 0 => pages,
        var text => throw new UsageException($"--pages {text}: expected a whole number, 1 or more."),
    };

    /// <summary>A sample has nothing worth finishing, so the first Ctrl-C gives it up.</summary>
    public static async Task<int> UntilInterruptedAsync(Func<CancellationToken, Task<int>> work)
    {
        using var interrupted = new CancellationTokenSource();
        using var interrupts = new Interrupts(NullLogger.Instance);
        interrupts.Handle(() => _ = interrupted.CancelAsync(), () => { });
        try
        {
            return await work(interrupted.Token);
        }
        catch (OperationCanceledException) when (interrupted.IsCancellationRequested)
        {
            if (Screen.IsLive)
            {
                // The shell's prompt would follow the "^C" on its line.
                Screen.WriteError("");
            }
            return ExitStatus.Interrupted;
        }
    }
}
