using Npgsql;
using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs.Postgres;

/// <summary>A job's items or links as one long answer, which can be taken up again on a new connection.</summary>
/// <param name="columns">A page and some bytes.</param>
/// <param name="beginReading">Begins the transaction.</param>
internal sealed class RowStream(int job, string table, string columns, Action<Connection> beginReading) : IDisposable
{
    private Connection? source;
    private IEnumerator<NpgsqlDataReader>? rows;
    private long lastId;
    private long count;

    /// <summary>Null at the end.</summary>
    public (long? Page, byte[] Bytes)? Next(Connection connection)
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
        var row = (rows.Current.GetFieldValue<long?>(1), rows.Current.GetFieldValue<byte[]>(2));
        (lastId, count) = (rows.Current.GetInt64(0), count + 1);
        return row;
    }

    public void Dispose() => rows?.Dispose();

    private void Begin(Connection connection)
    {
        source = connection;
        beginReading(connection);
        if (connection.One(row => row.GetInt64(0), $"SELECT count(*) FROM scriptcrawler.{table} WHERE job = $1 AND id <= $2", job, lastId) != count)
        {
            throw new CrawlStoppedException("The connection was lost while the items were being read, and they have changed since. Run the command again.");
        }
        rows = connection.Rows($"SELECT id, {columns} FROM scriptcrawler.{table} WHERE job = $1 AND id > $2 ORDER BY id", job, lastId).GetEnumerator();
    }
}
