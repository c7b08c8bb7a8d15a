using System.Net.Sockets;
using System.Security.Authentication;
using Npgsql;
using ScriptCrawler.Jobs.Postgres.Libpq;

namespace ScriptCrawler.Jobs.Postgres;

/// <summary>Connects as libpq does: to the first of a URL's servers that answers and suits target_session_attrs. One that refuses the login ends the search.</summary>
internal sealed class ServerList(PostgresUrl url) : IDisposable
{
    private readonly Dictionary<(ServerAddress, SslMode), NpgsqlDataSource> sources = [];

    public Connection Connect()
    {
        var (servers, wanted) = (url.Servers, url["target_session_attrs"] ?? "any");
        var causes = new Dictionary<ServerAddress, string>();
        string[] kinds = wanted.StartsWith("prefer-", StringComparison.Ordinal) ? [wanted["prefer-".Length..], "any"] : [wanted];
        foreach (var kind in kinds)
        {
            foreach (var server in servers)
            {
                try
                {
                    return Require(kind, Open(server));
                }
                catch (Exception error) when (servers.Count * kinds.Length > 1 && (ReconnectingConnection.IsTransient(error) || (server.IsImplied && error is NpgsqlException)))
                {
                    causes[server] = JobDatabase.CauseOf(error);
                }
            }
        }
        throw new UnavailableException(string.Join("; ", causes.Select(cause => $"{cause.Key}: {cause.Value}")));
    }

    public void Dispose()
    {
        foreach (var source in sources.Values)
        {
            source.Dispose();
        }
    }

    private static Connection Require(string kind, Connection connection)
    {
        var fault = kind switch
        {
            "read-write" when connection.IsReadOnly => "is read-only",
            "read-only" when !connection.IsReadOnly => "is not read-only",
            "primary" when connection.IsStandby => "is a standby",
            "standby" when !connection.IsStandby => "is not a standby",
            _ => null,
        };
        if (fault is null)
        {
            return connection;
        }
        connection.Dispose();
        throw new UnavailableException($"the server {fault}, and target_session_attrs asks for {kind}");
    }

    private Connection Open(ServerAddress server)
    {
        var sslMode = DataSources.SslModeOf(url, server);
        try
        {
            return Open(server, sslMode);
        }
        catch (NpgsqlException error) when (server.IsSocket && error.InnerException is SocketException { SocketErrorCode: SocketError.AddressNotAvailable })
        {
            throw new UnavailableException($"there is no socket in {server.Host} for port {server.Port}");
        }
        catch (NpgsqlException error) when (sslMode == SslMode.Prefer && error.InnerException is AuthenticationException)
        {
            // Npgsql goes on without TLS only if the server offers none, or refuses the login. libpq also does so when the handshake fails.
            return Open(server, SslMode.Disable);
        }
    }

    private Connection Open(ServerAddress server, SslMode sslMode) =>
        new(sources.TryGetValue((server, sslMode), out var source) ? source : sources[(server, sslMode)] = DataSources.Create(url, server, sslMode));
}
