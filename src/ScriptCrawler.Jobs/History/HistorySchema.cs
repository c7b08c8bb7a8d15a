using ScriptCrawler.Sqlite;
using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs.History;

/// <summary>The stored format of a history, which is attached to a connection under the name <c>history</c>.</summary>
internal static class HistorySchema
{
    private const int Format = 1;

    // "SChs"
    private const int ApplicationId = 0x53436873;

    private const string Tables = """
        CREATE TABLE history.spider (name TEXT NOT NULL, key TEXT NOT NULL);
        CREATE TABLE history.runs (
            id INTEGER PRIMARY KEY, time TEXT NOT NULL, ending TEXT NOT NULL, items INTEGER NOT NULL,
            new INTEGER NOT NULL, changed INTEGER NOT NULL, gone INTEGER NOT NULL, unchecked INTEGER NOT NULL, job TEXT);
        CREATE TABLE history.fields (run INTEGER, name TEXT, filled INTEGER NOT NULL, PRIMARY KEY (run, name)) WITHOUT ROWID;
        CREATE TABLE history.versions (
            id INTEGER PRIMARY KEY, key TEXT NOT NULL, item TEXT NOT NULL, first_run INTEGER NOT NULL, last_run INTEGER, gone_run INTEGER);
        CREATE TABLE history.latest (
            key TEXT PRIMARY KEY, version INTEGER NOT NULL, hash INTEGER NOT NULL, pages BLOB NOT NULL, last_run INTEGER) WITHOUT ROWID;
        CREATE TABLE history.pages (id INTEGER PRIMARY KEY, items INTEGER NOT NULL, links BLOB NOT NULL);
        CREATE VIEW history.item_versions AS
        SELECT versions.id, versions.key, item,
            (SELECT time FROM runs WHERE id = first_run) AS first_seen,
            (SELECT time FROM runs WHERE id = coalesce(versions.last_run, latest.last_run, (SELECT max(id) FROM runs))) AS last_seen,
            CASE WHEN gone_run IS NOT NULL THEN 'gone' WHEN versions.last_run IS NOT NULL THEN 'replaced' ELSE 'current' END AS state
        FROM versions LEFT JOIN latest ON latest.key = versions.key AND latest.version = versions.id;
        """;

    private static readonly string[] Names = ["spider", "runs", "fields", "versions", "latest", "pages", "item_versions"];

    /// <summary>Refuses what is not a history of a known format.</summary>
    /// <returns>False for an empty database, as a first run that was killed leaves it.</returns>
    public static bool Exists(Database database, string name)
    {
        var present = database["SELECT name FROM history.sqlite_schema"].Rows().Select(row => row.Text(0)).ToList();
        if (database["PRAGMA history.application_id"].First(row => row.Number(0)) != ApplicationId)
        {
            return present.Count == 0 ? false : throw NotAHistory(name, "it is another kind of SQLite database");
        }
        var format = database["PRAGMA history.user_version"].First(row => row.Number(0));
        if (format > Format)
        {
            throw new UsageException(
                $"The history {name} has format {format}, which is newer than this version of ScriptCrawler reads ({Format}). Update ScriptCrawler.");
        }
        return Names.Except(present).FirstOrDefault() is { } missing ? throw new InvalidDataException($"the table {missing} is missing") : true;
    }

    public static void Create(Database database, string spider, ItemKey key)
    {
        database.RunScript($"PRAGMA history.application_id = {ApplicationId}; PRAGMA history.user_version = {Format}; {Tables}");
        database["INSERT INTO history.spider VALUES (?, ?)"].With(spider).With(key.Json).Run();
    }

    /// <summary>Another spider's items, or another key's, would all be taken for gone.</summary>
    public static void RequireOwner(Database database, string name, string spider, ItemKey key)
    {
        var (owner, oldKey) = database["SELECT name, key FROM history.spider"].First(row => ((string, string)?)(row.Text(0), row.Text(1)))
            ?? throw new InvalidDataException("it names no spider");
        if (owner != spider)
        {
            throw new UsageException(
                $"The history {name} belongs to the spider \"{owner}\", not to \"{spider}\". Give each spider a file of its own. "
                + $"If you have only renamed the script, add the line: Name = \"{owner}\";");
        }
        if (!oldKey.Equals(key.Json, StringComparison.OrdinalIgnoreCase))
        {
            throw new UsageException(
                $"The history {name} was made with Key({oldKey.Trim('[', ']')}), but the script has Key({key.Json.Trim('[', ']')}). "
                + "Put the old Key back, or begin a new history in another file.");
        }
    }

    public static UsageException NotAHistory(string name, string why) => new($"{name} is not a history: {why}. It is unchanged; name another file.");
}
