using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using ScriptCrawler.Cli.Shell.Output;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting.Visiting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Shell;

/// <summary>Shows a page in a browser as the spider got it: from a private copy, with its scripts off.</summary>
internal static partial class PageViewer
{
    // A browser that has not failed by then is taken to be open.
    private static readonly TimeSpan TimeToFail = TimeSpan.FromSeconds(1);

    public static async Task ShowAsync(Response page, CancellationToken cancellation)
    {
        var path = Save(page);
        foreach (var command in page.Kind == ContentKind.Binary ? [] : Browsers())
        {
            if (await TryOpenAsync(command, path, cancellation))
            {
                ShellOutput.Note($"Opened {path}");
                return;
            }
        }
        ShellOutput.Note(page.Kind == ContentKind.Binary ? "The page is not text. It is saved as:" : "No browser opened (BROWSER can name one). The page is saved as:");
        Screen.WriteOutput(path);
    }

    /// <summary>The file outlives the shell, as the browser may. A byte order mark outranks the charset that the page declares.</summary>
    private static string Save(Response page)
    {
        var (name, bytes) = page.Kind switch
        {
            ContentKind.Html => ("page.html", Marked(WithBase(page))),
            ContentKind.Json => ("page.json", page.Body),
            ContentKind.Binary => ("page.bin", page.Body),
            // As XML it could run scripts.
            _ => ("page.txt", Marked(page.Text)),
        };
        var path = Path.Combine(Directory.CreateTempSubdirectory("scriptcrawl-view-").FullName, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    private static byte[] Marked(string text) => [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)];

    private static string WithBase(Response page)
    {
        var url = page.Document.BaseUrl;
        var href = LocalPage.Is(url) ? $"file://{url.Path}" : url.Origin + url.PathAndQuery;
        return page.Text.Insert(
            Doctype().Match(page.Text).Length,
            $"""<base href="{WebUtility.HtmlEncode(href)}"><meta http-equiv="Content-Security-Policy" content="script-src 'none'">""");
    }

    private static string[] Browsers() =>
        Environment.GetEnvironmentVariable("BROWSER") is { Length: > 0 } named ? named.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        : OperatingSystem.IsWindows() ? ["rundll32 url.dll,FileProtocolHandler"]
        : OperatingSystem.IsMacOS() ? ["open"]
        : string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY") + Environment.GetEnvironmentVariable("WAYLAND_DISPLAY")) ? []
        : ["xdg-open"];

    private static async Task<bool> TryOpenAsync(string command, string path, CancellationToken cancellation)
    {
        string[] words = File.Exists(command) ? [command] : command.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var arguments = command.Contains("%s", StringComparison.Ordinal) ? words[1..].Select(word => word.Replace("%s", path, StringComparison.Ordinal)) : [.. words[1..], path];
        var takesTerminal = ShellOutput.IsForPerson && Path.GetFileName(words[0]) is "lynx" or "w3m" or "links" or "elinks";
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

    [GeneratedRegex(@"\A(?>\s+|<\?[^>]*>|<!--.*?-->)*<!doctype[^>]*>", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex Doctype();
}
