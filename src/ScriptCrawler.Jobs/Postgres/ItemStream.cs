using Npgsql;
using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs.Postgres;

/// <summary>A job's items as one long answer, which can be taken up again on a new connection.</summary>
internal sealed class ItemStream(int job) : IDisposable
{
    private Connection? source;
    private IEnumerator<NpgsqlDataReader>? rows;
    private long lastId;
    private long count;

    /// <summary>Null at the end.</summary>
    public byte[]? Next(Connection connection)
    {
        if (connection != source)
        {
            Begin(connection);
        }
        if (!rows!.MoveNext())
        {
            connection.Run("COMMIT");
            return null;
        }
        var json = rows.Current.GetFieldValue<byte[]>(1);
        (lastId, count) = (rows.Current.GetInt64(0), count + 1);
        return json;
    }

    public void Dispose() => rows?.Dispose();

    private void Begin(Connection connection)
    {
        source = connection;
        connection.Run("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
        if (connection.One(row => row.GetInt64(0), "SELECT count(*) FROM scriptcrawler.items WHERE job = $1 AND id <= $2", job, lastId) != count)
        {
            throw new CrawlStoppedException("The connection was lost while the items were being read, and they have changed since. Run the command again.");
        }
        rows = connection.Rows("SELECT id, json FROM scriptcrawler.items WHERE job = $1 AND id > $2 ORDER BY id", job, lastId).GetEnumerator();
    }
}
