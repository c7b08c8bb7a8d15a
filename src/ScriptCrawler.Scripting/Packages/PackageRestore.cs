using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Xml.Linq;
using ScriptCrawler.Scripting.Caching;
using ScriptCrawler.Scripting.Inputs;

namespace ScriptCrawler.Scripting.Packages;

/// <summary>Has the SDK restore a script's packages, once: after that the cache knows where their files are.</summary>
internal static class PackageRestore
{
    private const int NoSuchFile = 2;
    private const string WayOut = "Install the SDK from https://dot.net/download, or name the package's library itself: #r \"Name.dll\".";

    private static string SdkIsNeeded =>
        FormattableString.Invariant($"The first run with a package needs the .NET {Environment.Version.Major} SDK");

    private static string Framework => FormattableString.Invariant($"net{Environment.Version.Major}.{Environment.Version.Minor}");

    /// <param name="scriptFolder">The nuget.config files of this folder and of those above it apply.</param>
    /// <exception cref="PackageException">A package cannot be had.</exception>
    public static PackageFiles Get(IReadOnlyList<PackageName> packages, string scriptFolder, CacheStore cache)
    {
        var wanted = packages.Select(package => $"{package.Id} {package.Versions}".ToLowerInvariant()).Order(StringComparer.Ordinal);
        var entry = "packages-" + ContentHash.OfText([Framework, RuntimeInformation.RuntimeIdentifier, .. wanted]);
        if (cache.Read(entry) is { } stored && PackageFiles.Read(new BinaryReader(new MemoryStream(stored))) is var known && known.AreIntact())
        {
            return known;
        }

        var files = Restore(packages, scriptFolder);
        cache.Write(entry, EntryFormat.ToBytes(files.Write));
        return files;
    }

    private static PackageFiles Restore(IReadOnlyList<PackageName> packages, string scriptFolder)
    {
        DirectoryInfo? work = null;
        try
        {
            work = Directory.CreateTempSubdirectory("scriptcrawler-restore-");
            Project(packages, scriptFolder).Save(Path.Combine(work.FullName, "packages.csproj"));

            // Keeps a global.json further up from choosing the SDK.
            File.WriteAllText(Path.Combine(work.FullName, "global.json"), "{}");
            var (succeeded, output) = RunSdk(work.FullName);
            var assets = Path.Combine(work.FullName, "obj", "project.assets.json");
            if (succeeded)
            {
                return new AssetsFile(assets).Files();
            }
            throw (File.Exists(assets) ? new AssetsFile(assets).FirstError() : null) ?? new PackageException(Explain(output));
        }
        catch (Win32Exception error) when (error.NativeErrorCode == NoSuchFile)
        {
            throw new PackageException($"{SdkIsNeeded}, and there is no dotnet on PATH. {WayOut}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or Win32Exception)
        {
            throw new PackageException($"The .NET SDK could not be run. {error.Message}");
        }
        finally
        {
            work?.Delete(recursive: true);
        }
    }

    private static XElement Project(IReadOnlyList<PackageName> packages, string scriptFolder) => new(
        "Project",
        new XAttribute("Sdk", "Microsoft.NET.Sdk"),
        new XElement(
            "PropertyGroup",
            new XElement("TargetFramework", Framework),
            new XElement("RuntimeIdentifier", RuntimeInformation.RuntimeIdentifier),
            new XElement("RestoreRootConfigDirectory", string.Concat(scriptFolder.Select(EscapeForMsBuild))),
            new XElement("SelfContained", false),
            new XElement("UseAppHost", false),
            new XElement("DisableTransitiveFrameworkReferenceDownloads", true),
            new XElement("NuGetAudit", false)),
        new XElement(
            "ItemGroup",
            packages.Select(package => new XElement("PackageReference", new XAttribute("Include", package.Id), new XAttribute("Version", package.Versions)))));

    private static string EscapeForMsBuild(char letter) => "%$@;'*?".Contains(letter) ? Uri.HexEscape(letter) : letter.ToString();

    private static string FindDotnet()
    {
        // An installed runtime is in ROOT/shared/Microsoft.NETCore.App/VERSION. The folders above a self-contained one may be anybody's.
        var above = Directory.GetParent(SharedAssemblies.FrameworkFolder);
        var installation = above?.Name == "Microsoft.NETCore.App" ? above.Parent?.Parent?.FullName : null;
        string?[] roots = [installation, Environment.GetEnvironmentVariable("DOTNET_ROOT")];
        var name = OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet";
        return roots.Where(root => !string.IsNullOrEmpty(root)).Select(root => Path.GetFullPath(Path.Combine(root!, name)))
            .FirstOrDefault(File.Exists) ?? "dotnet";
    }

    private static (bool Succeeded, string Output) RunSdk(string folder)
    {
        // The project is in the temporary folder, so nothing that lies above it may take part.
        string[] arguments =
        [
            "restore", "packages.csproj", "--nologo", "--verbosity", "quiet", "--disable-build-servers", "-noAutoResponse",
            "-p:ImportDirectoryBuildProps=false", "-p:ImportDirectoryBuildTargets=false", "-p:ImportDirectoryPackagesProps=false",
        ];
        using var process = Process.Start(new ProcessStartInfo(FindDotnet(), arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        process.StandardInput.Close();
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd() + errors.Result;
        process.WaitForExit();
        return (process.ExitCode == 0, output);
    }

    private static string Explain(string output)
    {
        const string Marker = ": error ";
        var line = output.Split('\n').FirstOrDefault(line => line.Contains(Marker, StringComparison.Ordinal));
        return line?.Split(Marker, 2)[1].TrimStart(':').Trim()
            ?? $"{SdkIsNeeded}. {WayOut} `dotnet restore` said:\n{output.Trim()}";
    }
}
