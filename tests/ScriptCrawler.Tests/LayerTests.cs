using System.Text.RegularExpressions;

namespace ScriptCrawler.Tests;

public sealed partial class LayerTests
{
    private static readonly Dictionary<string, string> MayUse = new()
    {
        ["Web"] = "",
        ["Threading"] = "",
        ["Sqlite"] = "",
        ["Selectors"] = "Web",
        ["Extraction"] = "Web Selectors",
        ["Warc"] = "Web",
        ["Http"] = "Web Warc",
        ["Formats"] = "Web",
        ["Items"] = "Web Formats",
        ["Feeds"] = "Web Formats Selectors Items",
        ["Ordering"] = "Web Items Sqlite",
        ["Media"] = "Web Items",
        ["Spiders"] = "Web Selectors Extraction Http Items Feeds Media",
        ["Crawling"] = "Web Selectors Http Items Feeds Media Spiders Threading Ordering",
    };

    [Fact]
    public void The_folders_of_the_library_depend_one_way()
    {
        var uses =
            from folder in new DirectoryInfo(Repository.PathOf("src/ScriptCrawler")).GetDirectories()
            from file in folder.GetFiles("*.cs", SearchOption.AllDirectories)
            from use in UseOfFolder().Matches(File.ReadAllText(file.FullName))
            select (File: file.Name, From: folder.Name, To: use.Groups[1].Value);

        Assert.Contains(uses, use => use is { From: "Crawling", To: "Spiders" });
        Assert.All(uses, use => Assert.True(use.From == use.To || MayUse[use.From].Split(' ').Contains(use.To), $"{use.From}/{use.File} uses {use.To}"));
    }

    [GeneratedRegex(@"^using (?:static )?ScriptCrawler\.(\w+)", RegexOptions.Multiline)]
    private static partial Regex UseOfFolder();
}
