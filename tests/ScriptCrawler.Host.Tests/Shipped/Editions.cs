using System.Formats.Tar;
using System.IO.Compression;
using System.Runtime.InteropServices;

namespace ScriptCrawler.Host.Tests.Shipped;

/// <summary>What scripts/package and scripts/install have left in artifacts/shipped. An archive is unpacked when first used.</summary>
public sealed class Editions : IDisposable
{
    /// <summary>Names the editions that must be tested, so that CI fails where it would skip.</summary>
    private const string Required = "SCRIPTCRAWLER_EDITIONS";
    private const string Shipped = "artifacts/shipped";
    private readonly TempFolder unpacked = new();
    private WinePrefix? wine;

    public static string? ReasonToSkip(Edition edition)
    {
        if ((Environment.GetEnvironmentVariable(Required) ?? "").Split(',').Contains(edition.ToString()))
        {
            return null;
        }
        if (!File.Exists(FileOf(edition)))
        {
            return $"Needs {edition}: scripts/{(edition == Edition.InstalledTool ? "install" : $"package {PlatformOf(edition)}")} {Shipped}";
        }
        return NeedsWine(edition) && !WinePrefix.IsInstalled ? "Needs Wine: apt-get install wine wine64" : null;
    }

    public static string FileOf(Edition edition) => Repository.PathOf(edition switch
    {
        Edition.WindowsArchive => $"{Shipped}/scriptcrawl-win-x64.zip",
        Edition.UnixArchive => $"{Shipped}/scriptcrawl-{PlatformOf(edition)}.tar.gz",
        _ => $"{Shipped}/scriptcrawl",
    });

    /// <summary>The folder that an archive unpacks to.</summary>
    public string FolderOf(Edition edition)
    {
        var place = unpacked[$"Zoë's {edition}, unpacked"];
        if (!Directory.Exists(place))
        {
            Directory.CreateDirectory(place);
            using var archive = File.OpenRead(FileOf(edition));
            if (edition == Edition.WindowsArchive)
            {
                ZipFile.ExtractToDirectory(archive, place);
            }
            else
            {
                using var tar = new GZipStream(archive, CompressionMode.Decompress);
                TarFile.ExtractToDirectory(tar, place, overwriteFiles: false);
            }
        }
        return Assert.Single(Directory.GetFileSystemEntries(place));
    }

    /// <summary>Starts the command as on a machine with no .NET, and with no script compiled yet in that folder.</summary>
    public CommandProcess Start(Edition edition, string folder, IEnumerable<string> arguments)
    {
        var environment = new Dictionary<string, string?> { ["PATH"] = folder, ["DOTNET_ROOT"] = null, ["SCRIPTCRAWLER_CACHE"] = ".cache" };
        string[] program = edition switch
        {
            Edition.WindowsArchive => [Path.Combine(FolderOf(edition), "scriptcrawl.exe")],
            Edition.UnixArchive => [Path.Combine(FolderOf(edition), "scriptcrawl")],
            _ => [FileOf(edition)],
        };
        if (NeedsWine(edition))
        {
            wine ??= new WinePrefix();
            wine.Configure(environment);
            program = ["wine", .. program];
        }
        return new CommandProcess(folder, arguments, environment, program);
    }

    public void Dispose()
    {
        wine?.Dispose();
        unpacked.Dispose();
    }

    private static bool NeedsWine(Edition edition) => edition == Edition.WindowsArchive && !OperatingSystem.IsWindows();

    private static string PlatformOf(Edition edition) => edition == Edition.WindowsArchive
        ? "win-x64"
        : $"{(OperatingSystem.IsMacOS() ? "osx" : "linux")}-{RuntimeInformation.OSArchitecture.ToString().ToLowerInvariant()}";
}
