using System.Text;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Terminal;

internal enum Tone
{
    Plain = 0,
    Strong = 1,
    Faint = 2,
    Bad = 31,
    Good = 32,
    Caution = 33,
}

/// <summary>Writes whole lines to standard output and standard error. No text that passes here can steer a terminal.</summary>
internal static class Screen
{
    private const int UsualWidth = 80;
    private static readonly Lock Gate = new();
    private static readonly Stream Errors = Console.OpenStandardError();

    static Screen() => UseUtf8();

    /// <summary>Whether standard error is a terminal that can redraw a line.</summary>
    public static bool IsLive { get; } =
        !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb"
        && (!OperatingSystem.IsWindows() || WindowsConsole.EnableEscapes());

    public static bool ColorIsWanted => string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    /// <summary>While a live display is up, lines for the terminal go through it, and appear above it.</summary>
    public static Action<string>? AboveDisplay { get; set; }

    public static int Width
    {
        get
        {
            try
            {
                return Console.WindowWidth is > 20 and var width ? width : UsualWidth;
            }
            catch (IOException)
            {
                // Windows throws when no stream is a console.
                return UsualWidth;
            }
        }
    }

    public static void UseUtf8()
    {
        if (OperatingSystem.IsWindows() && Console.OutputEncoding is not UTF8Encoding { Preamble.IsEmpty: true })
        {
            WindowsConsole.UseUtf8();
        }
    }

    /// <summary>A line on standard error. Only <paramref name="label"/> takes the tone.</summary>
    public static void WriteError(string text, string label = "", Tone tone = Tone.Plain)
    {
        Write(Errors, $"{Toned(label, tone)}{TerminalText.Clean(text)}\n", AboveDisplay);
    }

    public static void WriteOutput(string text) => WriteOutput(text, "", Tone.Plain);

    /// <summary>A line on standard output. Only <paramref name="label"/> takes the tone.</summary>
    public static void WriteOutput(string text, string label, Tone tone)
    {
        using var output = Console.OpenStandardOutput();
        label = Toned(label, Console.IsOutputRedirected ? Tone.Plain : tone);
        Write(output, $"{label}{TerminalText.Clean(text)}\n", Console.IsOutputRedirected ? null : AboveDisplay);
    }

    private static string Toned(string label, Tone tone) =>
        tone != Tone.Plain && IsLive && ColorIsWanted ? $"\e[{(int)tone}m{TerminalText.Clean(label)}\e[0m" : TerminalText.Clean(label);

    private static void Write(Stream stream, string line, Action<string>? display)
    {
        lock (Gate)
        {
            if (display is not null)
            {
                display(line);
                return;
            }
            try
            {
                stream.Write(Encoding.UTF8.GetBytes(line));
            }
            catch (IOException) when (stream == Errors)
            {
                // A log that cannot be written is no reason to lose a crawl.
            }
        }
    }
}
