using System.Runtime.Versioning;
using ScriptCrawler.Scripting.Caching;

namespace ScriptCrawler.Host.Tests.Scripting;

public sealed class CacheTests : IDisposable
{
    private readonly ScriptFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_script_is_compiled_again_when_the_content_of_an_input_changes_and_only_then()
    {
        var other = folder.Files.Write("other.csx", "Say(1);");
        var first = folder.Compile("#load \"other.csx\"");

        File.SetLastWriteTimeUtc(other, DateTime.UnixEpoch);
        var touched = folder.Compile();
        folder.Files.Write("other.csx", "Say(2);");
        File.SetLastWriteTimeUtc(other, DateTime.UnixEpoch);
        var changed = folder.Compile();

        Assert.Equal([false, true, false], new[] { first.FromCache, touched.FromCache, changed.FromCache });
        Assert.Equal(first.Key, touched.Key);
        Assert.NotEqual(first.Key, changed.Key);
        Assert.Equal(["1"], await ScriptFolder.RunAsync(touched));
        Assert.Equal(["2"], await ScriptFolder.RunAsync(changed));
    }

    [Fact]
    public void The_key_does_not_depend_on_where_a_script_is()
    {
        using var elsewhere = new ScriptFolder();

        Assert.Equal(folder.Compile("Say(1);").Key, elsewhere.Compile("Say(1);").Key);
    }

    [Theory]
    [InlineData("empty")]
    [InlineData("cut")]
    [InlineData("one bit")]
    [InlineData("newer format")]
    public async Task A_damaged_entry_is_rebuilt(string damage)
    {
        folder.Compile("Say(1);");
        var entry = Assert.Single(folder.Entries);
        var bytes = File.ReadAllBytes(entry);
        File.WriteAllBytes(entry, damage switch
        {
            "empty" => [],
            "cut" => bytes[..^100],
            "one bit" => [.. bytes[..999], (byte)(bytes[999] ^ 1), .. bytes[1000..]],
            _ => [EntryFormat.Version + 1, .. bytes[1..]],
        });

        var rebuilt = folder.Compile();

        Assert.False(rebuilt.FromCache);
        Assert.Equal(["1"], await ScriptFolder.RunAsync(rebuilt));
        Assert.True(folder.Compile().FromCache);
    }

    [Fact]
    public async Task Runs_at_the_same_time_share_one_entry()
    {
        folder.Files.Write("main.csx", "Say(1);");

        var scripts = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => Task.Run(() => folder.Compile())));

        Assert.All(scripts, script => Assert.Empty(script.Warnings));
        Assert.Single(folder.Entries);
        Assert.Equal(["1"], await folder.RunAsync());
    }

    [Theory]
    [InlineData("", UnixFileMode.OtherWrite)]
    [InlineData("compiled-scripts", UnixFileMode.GroupWrite)]
    [UnsupportedOSPlatform("windows")]
    public async Task The_cache_is_private_and_is_not_trusted_once_others_can_write_there(string part, UnixFileMode opening)
    {
        folder.Compile("Say(1);");
        var opened = Path.Combine(folder.Cache, part);
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute, File.GetUnixFileMode(opened));
        File.SetUnixFileMode(opened, File.GetUnixFileMode(opened) | opening);

        var script = folder.Compile();

        Assert.False(script.FromCache);
        Assert.Contains("other users can write to the cache folder", Assert.Single(script.Warnings));
        Assert.Equal(["1"], await ScriptFolder.RunAsync(script));
    }

    [Fact]
    public async Task With_no_usable_folder_a_script_still_runs()
    {
        folder.Files.Write("cache", "a file is in the way");

        var script = folder.Compile("Say(1);");

        Assert.Contains("Set SCRIPTCRAWLER_CACHE", Assert.Single(script.Warnings));
        Assert.Equal(["1"], await ScriptFolder.RunAsync(script));
    }

    [Fact]
    public void Entries_go_when_long_unused_or_too_many_and_other_files_stay()
    {
        var store = new CacheStore(folder.Cache);
        store.Write("unused", [1]);
        store.Write("used", [2]);
        folder.Files.Write("cache/notes.txt", "not ours");
        Array.ForEach(folder.Entries, entry => File.SetLastWriteTimeUtc(entry, DateTime.UtcNow.AddDays(-31)));

        store.Read("used");
        store.Write("new", [3]);
        Assert.Equal(["new", "notes.txt", "used"], folder.Entries.Select(Path.GetFileName).Order());

        for (var number = 0; number < CacheStore.MostEntries; number++)
        {
            File.SetLastWriteTimeUtc(folder.Files.Write($"cache/compiled-scripts/{number}", ""), DateTime.UtcNow.AddDays(-1));
        }
        store.Write("newest", [4]);
        Assert.Equal(CacheStore.MostEntries + 1, folder.Entries.Length);
        Assert.Equal([2], store.Read("used"));
    }
}
