using System.Text.Json.Nodes;
using ScriptCrawler.Scripting.Inputs;

namespace ScriptCrawler.Scripting.Packages;

/// <summary>Reads project.assets.json, the result of a NuGet restore.</summary>
internal sealed class AssetsFile(string path)
{
    private const string NoFile = "/_._";
    private readonly JsonNode root = JsonNode.Parse(File.ReadAllText(path))!;

    public PackageFiles Files() => new(
        [.. Paths("runtime").Where(file => !SharedAssemblies.Contains(Path.GetFileNameWithoutExtension(file))).DistinctBy(Path.GetFileName).Select(FileState.Of)],
        [.. Paths("native").Select(FileState.Of)],
        [.. Paths("resource").Select(FileState.Of)]);

    public PackageException? FirstError() =>
        root["logs"]?.AsArray().FirstOrDefault(entry => (string?)entry!["level"] == "Error") is { } error
            ? new PackageException((string)error["message"]!, (string?)error["libraryId"])
            : null;

    private IEnumerable<string> Paths(string kind)
    {
        // The target that is named "framework/platform" has the files for this machine.
        var packages = root["targets"]!.AsObject().First(target => target.Key.Contains('/')).Value!.AsObject();
        return from package in packages
               from file in package.Value![kind]?.AsObject() ?? []
               where !file.Key.EndsWith(NoFile, StringComparison.Ordinal)
               select Locate(package.Key, file.Key);
    }

    private string Locate(string package, string file) =>
        root["packageFolders"]!.AsObject()
            .Select(folder => Path.GetFullPath(Path.Combine(folder.Key, (string)root["libraries"]![package]!["path"]!, file)))
            .FirstOrDefault(File.Exists)
        ?? throw new PackageException($"{package} lacks its file {file}. `dotnet nuget locals global-packages --clear` makes NuGet fetch it again.");
}
