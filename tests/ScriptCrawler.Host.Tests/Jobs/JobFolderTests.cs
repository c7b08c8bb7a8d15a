using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Jobs;
using ScriptCrawler.Web;
using static ScriptCrawler.Host.Tests.Jobs.Frontiers;

namespace ScriptCrawler.Host.Tests.Jobs;

public sealed class JobFolderTests : IDisposable
{
    private readonly TempFolder folder = new();

    // SQLite is given the path as a URI.
    private string Job => folder["a job; 100% #1?"];

    private string JobFile => Path.Combine(Job, "job.sqlite");

    private JobLocation Location => JobLocation.Parse(Job);

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_new_job_is_private_to_its_user()
    {
        await using var job = await OpenAsync();

        if (!OperatingSystem.IsWindows())
        {
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute, File.GetUnixFileMode(Job));
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(JobFile + "-wal"));
        }
    }

    [Fact]
    public async Task A_job_in_use_is_refused_to_a_second_writer()
    {
        await using var job = await OpenAsync();

        await ExpectRefusalAsync("in use by another process", () => OpenAsync());
        await ExpectRefusalAsync("in use by another process", () => Task.FromResult(Location.Retry(null)));
    }

    [Fact]
    public async Task A_killed_job_of_another_spider_is_refused_with_its_log_untouched()
    {
        using var shop = new NumberedSite(folder, pages: 10);
        shop.Wait = hit => hit.Target == "/0" ? Task.CompletedTask : new TaskCompletionSource().Task;
        using var killed = CommandProcess.Start(folder, shop.Run(Job));
        await Eventually.True(() => shop.Site.Pages.Count > 1);
        killed.Kill();

        Assert.True(new FileInfo(JobFile + "-wal").Length > 0);
        await ExpectRefusalAsync("belongs to the spider \"spider\", not to \"shop\"", () => OpenAsync());
    }

    [Theory]
    [InlineData("PRAGMA user_version = 3", "format 3, which is newer")]
    [InlineData("PRAGMA application_id = 0", "made by another program")]
    [InlineData("DROP TABLE seen", "damaged: the table seen is missing")]
    public async Task A_file_of_another_format_is_refused(string change, string cause)
    {
        await FillAsync();
        JobFiles.Change(Job, change);

        await ExpectRefusalByAllAsync(cause);
    }

    [Theory]
    [InlineData("emptied")]
    [InlineData("halved")]
    [InlineData("a little shorter")]
    [InlineData("replaced")]
    [InlineData("overwritten in the middle")]
    public async Task A_damaged_file_is_refused(string damage)
    {
        await FillAsync();
        var bytes = File.ReadAllBytes(JobFile);
        File.WriteAllBytes(JobFile, damage switch
        {
            "emptied" => [],
            "halved" => bytes[..(bytes.Length / 2)],
            "a little shorter" => bytes[..^10],
            "replaced" => "This is a letter, and no database at all."u8.ToArray(),
            _ => [.. bytes[..(bytes.Length / 2)], .. new byte[8192], .. bytes[((bytes.Length / 2) + 8192)..]],
        });

        await ExpectRefusalByAllAsync("is damaged");
    }

    [Fact]
    public async Task A_damaged_item_is_not_exported()
    {
        await FillAsync();
        JobFiles.Change(Job, "UPDATE items SET json = substr(json, 1, 5)");
        using var reader = Location.Read(null);

        Assert.Contains("is damaged", Assert.Throws<UsageException>(() => reader.ReadItems().ToList()).Message);
    }

    [Fact]
    public async Task A_folder_or_a_file_that_is_something_else_does_not_become_a_job()
    {
        var notes = folder.Write(Path.Combine(Job, "notes.txt"), "mine");

        await ExpectRefusalAsync("holds other files, such as notes.txt", () => OpenAsync());
        await ExpectRefusalAsync("is a file, not a job", () => JobLocation.Parse(notes).OpenAsync(Options));
    }

    [Fact]
    public async Task A_job_that_was_killed_while_being_made_is_made_again()
    {
        folder.Write(Path.Combine(Job, "job.draft"), "half");

        await using var job = await OpenAsync();

        Assert.False(job.IsResumed);
    }

    [Fact]
    public async Task Reading_makes_no_job_and_changes_none()
    {
        Assert.Contains("There is no job", Assert.Throws<UsageException>(() => Location.Read(null)).Message);
        Assert.Contains("There is no job", Assert.Throws<UsageException>(() => Location.Retry(null)).Message);
        Assert.False(Path.Exists(Job));
        await FillAsync();
        var before = JobFiles.Contents(Job);

        using (var reader = Location.Read(null))
        {
            Assert.Equal((2000, 1), (reader.ReadStatus().Open, reader.ReadItems().Count()));
        }

        Assert.Equal(before, JobFiles.Contents(Job));
    }

    private static JobOptions Options => new("shop", new CookieJar(), new TestLog());

    private Task<IJobFrontier> OpenAsync() => Location.OpenAsync(Options);

    private async Task FillAsync()
    {
        await using var job = await OpenAsync();
        await job.FinishAsync(await job.SeedAndClaimAsync(Request("start")), Emits(OutcomeKind.Done, "one"));
        await job.SeedAsync([.. Enumerable.Range(0, 2000).Select(number => Request($"{number}"))]);
    }

    private async Task ExpectRefusalByAllAsync(string cause)
    {
        await ExpectRefusalAsync(cause, () => OpenAsync());
        await ExpectRefusalAsync(cause, () => Task.FromResult(Location.Read(null)));
        await ExpectRefusalAsync(cause, () => Task.FromResult(Location.Retry(null)));
    }

    private async Task ExpectRefusalAsync(string cause, Func<Task> use)
    {
        var before = JobFiles.Contents(Job);

        Assert.Contains(cause, (await Assert.ThrowsAsync<UsageException>(use)).Message);
        Assert.Equal(before, JobFiles.Contents(Job));
    }
}
