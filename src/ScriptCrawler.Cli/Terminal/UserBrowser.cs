using System.ComponentModel;
using System.Diagnostics;

namespace ScriptCrawler.Cli.Terminal;

/// <summary>The browser that BROWSER names, or else the system's.</summary>
internal static class UserBrowser
{
    // A browser that has not failed by then is taken to be open.
    private static readonly TimeSpan TimeToFail = TimeSpan.FromSeconds(1);

    /// <param name="target">A file or a URL.</param>
    /// <param name="hasTerminal">Whether a text browser may take over the terminal.</param>
    public static async Task<bool> TryOpenAsync(string target, bool hasTerminal, CancellationToken cancellation)
    {
        foreach (var command in Browsers())
        {
            if (await TryOpenAsync(command, target, hasTerminal, cancellation))
            {
                return true;
            }
        }
        return false;
    }

    private static string[] Browsers() =>
        Environment.GetEnvironmentVariable("BROWSER") is { Length: > 0 } named ? named.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        : OperatingSystem.IsWindows() ? ["rundll32 url.dll,FileProtocolHandler"]
        : OperatingSystem.IsMacOS() ? ["open"]
        : string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY") + Environment.GetEnvironmentVariable("WAYLAND_DISPLAY")) ? []
        : ["xdg-open"];

    private static async Task<bool> TryOpenAsync(string command, string target, bool hasTerminal, CancellationToken cancellation)
    {
        string[] words = File.Exists(command) ? [command] : command.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var arguments = command.Contains("%s", StringComparison.Ordinal) ? words[1..].Select(word => word.Replace("%s", target, StringComparison.Ordinal)) : [.. words[1..], target];
        var takesTerminal = hasTerminal && Path.GetFileName(words[0]) is "lynx" or "w3m" or "links" or "elinks";
        try
        {
            using var browser = Process.Start(new ProcessStartInfo(words[0], arguments)
            {
                RedirectStandardInput = !takesTerminal,
                RedirectStandardOutput = !takesTerminal,
                RedirectStandardError = !takesTerminal,
            })!;
            if (!takesTerminal)
            {
                browser.StandardInput.Close();
                _ = browser.StandardOutput.BaseStream.CopyToAsync(Stream.Null, CancellationToken.None);
                _ = browser.StandardError.BaseStream.CopyToAsync(Stream.Null, CancellationToken.None);
            }
            await Task.WhenAny(browser.WaitForExitAsync(cancellation), Task.Delay(takesTerminal ? Timeout.InfiniteTimeSpan : TimeToFail, cancellation));
            return !browser.HasExited || browser.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
