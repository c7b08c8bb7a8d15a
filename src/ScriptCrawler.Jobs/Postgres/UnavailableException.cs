using Npgsql;

namespace ScriptCrawler.Jobs.Postgres;

/// <summary>No server is fit for use now, but one may be later.</summary>
internal sealed class UnavailableException(string cause) : NpgsqlException(cause)
{
    public override bool IsTransient => true;
}
