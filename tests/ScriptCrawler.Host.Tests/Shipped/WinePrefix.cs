using System.Diagnostics;

namespace ScriptCrawler.Host.Tests.Shipped;

/// <summary>A new Windows of the tests' own, with its Wine server.</summary>
internal sealed class WinePrefix : IDisposable
{
    private static readonly string SearchPath = Environment.GetEnvironmentVariable("PATH") ?? "";
    private readonly TempFolder folder = new();

    // The server is kept between commands, so that each starts quickly. It ends by itself if the tests crash.
    public WinePrefix() => Run("wineserver --persistent=600 && wine wineboot --init");

    public static bool IsInstalled => SearchPath.Split(Path.PathSeparator).Any(place => File.Exists(Path.Combine(place, "wine")));

    public void Configure(IDictionary<string, string?> environment)
    {
        // Windows programs do not see this PATH.
        environment["PATH"] = SearchPath;
        environment["LD_LIBRARY_PATH"] = null;
        environment["LC_ALL"] = "C.UTF-8";
        environment["WINEPREFIX"] = folder.Path;
        environment["WINEDEBUG"] = "-all";

        // No window, no offer to download Gecko, and no entry in the user's menus.
        environment["DISPLAY"] = null;
        environment["WINEDLLOVERRIDES"] = "mshtml,winemenubuilder.exe=";
    }

    public void Dispose()
    {
        Run("wineserver --kill; wineserver --wait");
        folder.Dispose();
    }

    // Wine's services would inherit a pipe and hold it open, so the output goes to a file.
    private void Run(string commands)
    {
        var start = new ProcessStartInfo("sh", ["-c", $"({commands}) </dev/null >log 2>&1"]) { WorkingDirectory = folder.Path };
        Configure(start.Environment);
        using var process = Process.Start(start)!;
        Assert.True(process.WaitForExit(Eventually.Patience) && process.ExitCode == 0, $"{commands} failed:\n{folder.Read("log")}");
    }
}
