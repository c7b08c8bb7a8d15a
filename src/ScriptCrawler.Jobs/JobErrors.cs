using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs;

/// <summary>What the stores say when they will not use a job.</summary>
internal static class JobErrors
{
    public static UsageException NewerFormat(string job, long found, int known) =>
        new($"The job in {job} has format {found}, which is newer than this version of ScriptCrawler reads ({known}). Update ScriptCrawler.");

    public static UsageException Damaged(string job, string cause, Exception error) =>
        new($"The job in {job} is damaged: {cause}. Restore it from a backup, or start a new job elsewhere.", error);

    public static CrawlStoppedException ChangedWhileRead(string job) =>
        new($"The job in {job} changed while it was being read. Run the command again, once the crawl has ended or where the folder can be written.");

    public static CrawlStoppedException LostCommits(string job) => new(
        $"The database at {job} has lost part of the job, as after a failover or a restore. This run remembers those pages as done, so it has stopped. "
        + "Run the same command again: it fetches what is missing.");
}
