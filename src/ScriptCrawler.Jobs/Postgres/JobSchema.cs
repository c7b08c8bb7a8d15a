using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs.Postgres;

/// <summary>The schema "scriptcrawler", which the files under Schema/ define. A change to them needs a new format.</summary>
internal static class JobSchema
{
    private const int Format = 1;
    private const string Relations = "FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace WHERE nspname = 'scriptcrawler'";
    private static readonly string[] Tables = ["jobs", "workers", "counts", "seen", "requests", "hosts", "turns", "items", "cookies"];

    /// <summary>Whether the schema is there. One that cannot be used is refused.</summary>
    public static bool Check(Connection connection, string job)
    {
        var names = connection.One(row => row.GetFieldValue<string[]>(0), $"SELECT ARRAY(SELECT relname::text {Relations})");
        if (names.Length == 0)
        {
            return false;
        }
        if (!names.Contains("format"))
        {
            throw new UsageException($"{job} has a schema \"scriptcrawler\" that holds something other than jobs. Name another database.");
        }
        var format = connection.One(row => row.GetInt32(0), "SELECT coalesce(max(version), 0) FROM scriptcrawler.format");
        if (format != Format)
        {
            throw format > Format ? JobErrors.NewerFormat(job, format, Format) : new InvalidDataException("its format has no number");
        }
        return Tables.Except(names).FirstOrDefault() is { } missing ? throw new InvalidDataException($"the table {missing} is missing") : true;
    }

    /// <summary>One statement, under a lock, so that workers which start together create it once.</summary>
    public static void Create(Connection connection) => connection.Run($"""
        DO $create$ BEGIN
            PERFORM pg_advisory_xact_lock(hashtext('scriptcrawler'));
            IF NOT EXISTS (SELECT FROM pg_namespace WHERE nspname = 'scriptcrawler') THEN
                CREATE SCHEMA scriptcrawler;
            END IF;
            IF NOT EXISTS (SELECT {Relations}) THEN
                {string.Concat(typeof(JobSchema).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal).Select(Read))}
                INSERT INTO scriptcrawler.format VALUES ({Format});
            END IF;
        END $create$
        """);

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(JobSchema).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
