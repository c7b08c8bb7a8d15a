using System.Formats.Tar;
using System.IO.Compression;
using System.Runtime.Versioning;
using System.Text.Json.Nodes;
using static ScriptCrawler.Host.Tests.Shipped.Edition;

namespace ScriptCrawler.Host.Tests.Shipped;

public sealed class ShippedFilesTests(Editions editions) : ShippedTest(editions)
{
    [Theory, From(WindowsArchive), From(UnixArchive)]
    public void The_notices_name_every_shipped_package_and_hold_the_licences(Edition edition)
    {
        var folder = Editions.FolderOf(edition);
        var notices = File.ReadAllText(Path.Combine(folder, "THIRD-PARTY-NOTICES.txt"));
        var manifest = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "lib/scriptcrawl.deps.json")));
        var packages = manifest["targets"][(string)manifest["runtimeTarget"]["name"]].AsObject()
            .Where(entry => (string)manifest["libraries"][entry.Key]["type"] != "project")
            .Where(entry => (entry.Value["runtime"] ?? entry.Value["native"]) is not null)
            .Select(entry => entry.Key.Replace("runtimepack.", "").Replace('/', ' '))
            .ToList();

        Assert.Contains(packages, package => package.StartsWith("UTF.Unknown ", StringComparison.Ordinal));
        Assert.All(packages, package => Assert.Contains($"\n{package}\n", notices));
        Assert.Contains("\nPublic Suffix List\n", notices);
        Assert.Matches(@"MOZILLA PUBLIC LICENSE\s+Version 1\.1", notices);
        Assert.Contains("Mozilla Public License Version 2.0", notices);
    }

    [Theory, From(WindowsArchive), From(UnixArchive)]
    public void An_archive_is_precompiled_and_has_no_waste(Edition edition)
    {
        var names = Directory.GetFiles(Editions.FolderOf(edition), "*", SearchOption.AllDirectories).Select(Path.GetFileName).ToList();

        Assert.Contains("scriptcrawl.r2r.dll", names);
        Assert.DoesNotContain(names, name => Path.GetExtension(name) is ".nupkg" or ".dbg");
        Assert.All(names.Where(name => Path.GetExtension(name) == ".pdb"), name => Assert.Matches("(?i)^scriptcrawl", name));
    }

    [Theory, From(UnixArchive)]
    public void Every_user_can_use_the_archives_files_and_only_the_owner_can_change_them(Edition edition)
    {
        using var tar = new TarReader(new GZipStream(File.OpenRead(Editions.FileOf(edition)), CompressionMode.Decompress));
        var modes = new Dictionary<string, string>();
        while (tar.GetNextEntry() is { } entry)
        {
            modes[entry.Name.Split('/', 2)[1]] = Convert.ToString((int)entry.Mode, 8);
        }

        Assert.Equal("755", modes["scriptcrawl"]);
        Assert.All(modes, file => Assert.Matches(file.Key.EndsWith('/') ? "^755$" : "^(644|755)$", file.Value));
    }

    [Theory, From(InstalledTool), UnsupportedOSPlatform("windows")]
    public void Other_users_can_read_and_run_whatever_the_owner_of_the_installed_tool_can(Edition edition)
    {
        var command = Editions.FileOf(edition);
        var store = Path.Combine(Path.GetDirectoryName(command)!, ".store");
        string[] paths = [command, store, .. Directory.GetFileSystemEntries(store, "*", SearchOption.AllDirectories)];

        Assert.All(paths, path =>
        {
            var mode = File.GetUnixFileMode(path);
            Assert.True(mode.HasFlag(UnixFileMode.OtherRead), path);
            Assert.Equal(mode.HasFlag(UnixFileMode.UserExecute), mode.HasFlag(UnixFileMode.OtherExecute));
        });
    }
}
