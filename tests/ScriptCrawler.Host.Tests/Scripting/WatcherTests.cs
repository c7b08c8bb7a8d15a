using System.Diagnostics;
using ScriptCrawler.Scripting;

namespace ScriptCrawler.Host.Tests.Scripting;

public sealed class WatcherTests : IDisposable
{
    private readonly ScriptFolder folder = new();
    private readonly ScriptWatcher watcher = new();

    public WatcherTests() => folder.Files.Write("main.csx", "Say(1);");

    public void Dispose()
    {
        watcher.Dispose();
        folder.Dispose();
    }

    [Theory]
    [InlineData("in place", true)]
    [InlineData("in place", false)]
    [InlineData("by rename", true)]
    [InlineData("by rename", false)]
    [InlineData("delete, then create", true)]
    [InlineData("with the old size and time", true)]
    public async Task Each_save_is_reported_once(string how, bool notifications)
    {
        using var own = new ScriptWatcher(notifications);
        own.Watch([folder.Main]);

        foreach (var code in new[] { "Say(2);", "Say(3);" })
        {
            var changed = own.ChangedAsync(default);
            Save(how, code);
            await changed.WaitAsync(Eventually.Patience);
        }

        await AssertQuietAsync(own);
    }

    [Fact]
    public async Task A_save_through_a_symbolic_link_and_a_new_target_are_seen()
    {
        var link = File.CreateSymbolicLink(folder.Files["link.csx"], folder.Files.Write("real/one.csx", "Say(1);"));
        watcher.Watch([link.FullName]);

        folder.Files.Write("real/one.csx", "Say(2);");
        await ChangedAsync();

        link.Delete();
        File.CreateSymbolicLink(link.FullName, folder.Files.Write("elsewhere/two.csx", "Say(3);"));
        await ChangedAsync();
        await AssertQuietAsync(watcher);
    }

    [Theory]
    [InlineData("Say", 400)]
    [InlineData("", 1000)]
    public async Task A_file_that_looks_half_written_is_given_time(string firstWrite, int milliseconds)
    {
        watcher.Watch([folder.Main]);
        var clock = Stopwatch.StartNew();

        folder.Files.Write("main.csx", firstWrite);
        await ChangedAsync();

        Assert.True(clock.ElapsedMilliseconds >= milliseconds);
    }

    [Fact]
    public async Task A_save_between_compiling_and_watching_is_not_missed()
    {
        folder.Files.Write("other.csx", "Say(1);");
        folder.Compile("#load \"other.csx\"");
        watcher.Watch(folder.Compile().Inputs);
        await AssertQuietAsync(watcher);

        var inputs = folder.Compile().Inputs;
        folder.Files.Write("other.csx", "Say(2);");
        watcher.Watch(inputs);

        await ChangedAsync();
    }

    [Fact]
    public async Task A_missing_file_in_a_missing_folder_is_seen_when_it_appears()
    {
        watcher.Watch(folder.Failure("#load \"lib/other.csx\"").Inputs);

        folder.Files.Write("lib/other.csx", "Say(2);");
        await ChangedAsync();

        Assert.Equal(["2"], await folder.RunAsync());
    }

    [Fact]
    public async Task Other_files_are_ignored()
    {
        watcher.Watch([folder.Main, folder.Files.Write("dropped.csx", "")]);
        watcher.Watch([folder.Main]);

        folder.Files.Write("dropped.csx", "Say(2);");
        folder.Files.Write(".main.csx.swp", "x");

        await AssertQuietAsync(watcher);
    }

    private static async Task AssertQuietAsync(ScriptWatcher watcher)
    {
        using var soon = new CancellationTokenSource(300);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => watcher.ChangedAsync(soon.Token));
    }

    private Task ChangedAsync() => watcher.ChangedAsync(default).WaitAsync(Eventually.Patience);

    private void Save(string how, string code)
    {
        var time = File.GetLastWriteTimeUtc(folder.Main);
        if (how == "delete, then create")
        {
            File.Delete(folder.Main);
        }
        if (how is "in place" or "delete, then create")
        {
            File.WriteAllText(folder.Main, code);
            return;
        }
        var temporary = folder.Files.Write("main.tmp", code);
        if (how == "with the old size and time")
        {
            File.SetLastWriteTimeUtc(temporary, time);
        }
        File.Move(temporary, folder.Main, overwrite: true);
    }
}
