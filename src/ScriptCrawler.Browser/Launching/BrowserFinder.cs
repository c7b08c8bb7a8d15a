using ScriptCrawler.Web;

namespace ScriptCrawler.Browser.Launching;

/// <summary>Finds a browser that is installed. None is ever downloaded.</summary>
internal static class BrowserFinder
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "msedge", "microsoft-edge"];

    /// <param name="setting">BrowserPath: a path, or a name to look for on PATH.</param>
    public static string Find(string? setting)
    {
        if (!string.IsNullOrEmpty(setting))
        {
            return (File.Exists(setting) ? Path.GetFullPath(setting) : OnPath(setting)) ?? throw new CrawlStoppedException(
                $"BrowserPath is \"{setting}\", and there is no such program. Set it to the program of Chromium, Chrome or Edge, or leave it out. {HowToInstall()}");
        }
        return FindInstalled() ?? throw new CrawlStoppedException(
            $"Rendering needs Chromium, Chrome or Edge, and none is on PATH. {HowToInstall()} If one is installed elsewhere, set BrowserPath to it.");
    }

    public static string? FindInstalled() => Names.Select(OnPath).Concat(UsualPlaces()).FirstOrDefault(File.Exists);

    public static string? OnPath(string name) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Select(folder => Path.GetFullPath(Path.Combine(folder, OperatingSystem.IsWindows() ? Path.ChangeExtension(name, "exe") : name)))
        .FirstOrDefault(File.Exists);

    private static string HowToInstall() =>
        OperatingSystem.IsWindows() ? "To install one: winget install Google.Chrome."
        : OperatingSystem.IsMacOS() ? "To install one: brew install --cask google-chrome."
        : "To install one: sudo apt install chromium (or dnf install chromium).";

    private static IEnumerable<string> UsualPlaces()
    {
        if (OperatingSystem.IsMacOS())
        {
            string[] homes = ["/", Environment.GetFolderPath(Environment.SpecialFolder.UserProfile)];
            string[] applications = ["Chromium", "Google Chrome", "Microsoft Edge"];
            return applications.SelectMany(name => homes.Select(home => Path.Combine(home, "Applications", $"{name}.app", "Contents", "MacOS", name)));
        }
        if (OperatingSystem.IsWindows())
        {
            Environment.SpecialFolder[] roots = [Environment.SpecialFolder.ProgramFiles, Environment.SpecialFolder.ProgramFilesX86, Environment.SpecialFolder.LocalApplicationData];
            string[] programs = [@"Chromium\Application\chrome.exe", @"Google\Chrome\Application\chrome.exe", @"Microsoft\Edge\Application\msedge.exe"];
            return programs.SelectMany(program => roots.Select(root => Path.Combine(Environment.GetFolderPath(root), program)));
        }
        return [];
    }
}
