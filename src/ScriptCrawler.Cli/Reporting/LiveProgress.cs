using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Spiders;
using Spectre.Console;

namespace ScriptCrawler.Cli.Reporting;

/// <summary>One line at the foot of the terminal that is redrawn in place.</summary>
internal static class LiveProgress
{
    // Spectre only moves the cursor back, so the end of the display would show behind a short line.
    private const string EraseDisplay = "\e[J";
    private static readonly TimeSpan Redraw = TimeSpan.FromMilliseconds(125);

    public static async Task ShowAsync(Func<CrawlStats> read, PageRate rate, Task crawling)
    {
        var (output, errors) = (Console.Out, Console.Error);
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(ScriptConsole.UnfilteredError),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
            ColorSystem = Screen.ColorIsWanted ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
        });
        var frames = (console.Profile.Capabilities.Unicode ? Spinner.Known.Dots : Spinner.Known.Line).Frames;
        await console.Live(Text.Empty).AutoClear(true).StartAsync(async display =>
        {
            // As a control code the line is not wrapped, so a URL in it can still be copied.
            Screen.AboveDisplay = line => console.Write(new ControlCode(EraseDisplay + line));
            using var scriptOutput = new LineWriter(Screen.WriteOutput);
            using var scriptErrors = new LineWriter(line => Screen.WriteError(line));
            Console.SetOut(Console.IsOutputRedirected ? output : scriptOutput);
            Console.SetError(scriptErrors);
            for (var frame = 0; frame == 0 || await Progress.IsRunningAfterAsync(Redraw, crawling); frame++)
            {
                var stats = read();
                display.UpdateTarget(Line(frames[frame % frames.Count], stats, rate.At(stats)));
            }
            Console.SetOut(output);
            Console.SetError(errors);
        });
        Screen.AboveDisplay = null;
    }

    private static Paragraph Line(string spinner, CrawlStats stats, double rate)
    {
        var line = new Paragraph(spinner, new Style(Color.Green));
        var figures = Progress.Figures(stats, rate);
        foreach (var figure in figures)
        {
            var isAlarming = figure == figures[^1] && stats.Failures.Count > 0;
            line.Append($"  {figure}", isAlarming ? new Style(Color.Red) : Style.Plain);
        }
        return line;
    }
}
