using System.Security.Cryptography;
using Microsoft.Data.Sqlite;

namespace ScriptCrawler.Host.Tests.Jobs;

internal static class JobFiles
{
    /// <summary>Runs SQL on a job's file, behind the job's back.</summary>
    public static void Change(string job, string sql)
    {
        using var database = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = Path.Combine(job, "job.sqlite"), Pooling = false }.ToString());
        database.Open();
        using var command = new SqliteCommand(sql, database);
        command.ExecuteNonQuery();
    }

    /// <summary>The name and the hash of each file. An empty one is not opened, since it may be the lock.</summary>
    public static List<string> Contents(string job) =>
    [
        .. new DirectoryInfo(job).GetFiles()
            .Select(file => $"{file.Name} {(file.Length == 0 ? "" : Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file.FullName))))}").Order(),
    ];
}
