using System.Globalization;
using Npgsql;
using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs.Postgres.Libpq;

/// <summary>Turns libpq's options into Npgsql's, for one server.</summary>
internal static class DataSources
{
    private const int LongestTimeout = 1024;
    private static readonly string[] Methods = ["Password", "MD5", "GSS", "SSPI", "ScramSHA256", "None"];

    /// <summary>The certificate is checked by <see cref="ServerCertificates"/>, so Npgsql is only told whether to encrypt.</summary>
    public static SslMode SslModeOf(PostgresUrl url, ServerAddress server) => server.IsSocket ? SslMode.Disable : url["sslmode"] switch
    {
        "disable" => SslMode.Disable,
        "allow" => SslMode.Allow,
        "prefer" => SslMode.Prefer,
        _ => SslMode.Require,
    };

    public static NpgsqlDataSource Create(PostgresUrl url, ServerAddress server, SslMode sslMode)
    {
        var builder = new NpgsqlDataSourceBuilder().ConfigureTypeLoading(loading => loading.EnableTypeLoading(false));
        var settings = builder.ConnectionStringBuilder;
        (settings.Host, settings.Port, settings.Username, settings.Database) = (server.HostAddress ?? server.Host, server.Port, url.User, url.Database);
        (settings.Pooling, settings.ClientEncoding, settings.SslMode) = (false, "UTF8", sslMode);
        (settings.TcpKeepAlive, settings.TcpKeepAliveTime, settings.TcpKeepAliveInterval) = server.IsSocket ? (false, 0, 0) : (true, 10, 2);
        (settings.ApplicationName, settings.Options) = (url["application_name"] ?? "scriptcrawl", url["options"]);
        settings.KerberosServiceName = url["krbsrvname"] ?? "postgres";
        settings.GssEncryptionMode = Enum.Parse<GssEncryptionMode>(url["gssencmode"] ?? "disable", ignoreCase: true);
        settings.ChannelBinding = Enum.Parse<ChannelBinding>(url["channel_binding"] ?? "prefer", ignoreCase: true);
        settings.SslNegotiation = url["sslnegotiation"] == "direct" && !server.IsSocket ? SslNegotiation.Direct : SslNegotiation.Postgres;
        if (url["connect_timeout"] is { } timeout)
        {
            settings.Timeout = int.Parse(timeout, CultureInfo.InvariantCulture) is var seconds and > 0 ? Math.Clamp(seconds, 2, LongestTimeout) : 0;
        }
        SetAuthentication(settings, url);
        string Password(NpgsqlConnectionStringBuilder _) => url["password"] ?? PasswordFile.Find(url.PasswordFile, server, url.Database, url.User);
        return builder
            .UsePasswordProvider(Password, (given, _) => new(Password(given)))
            .UseSslClientAuthenticationOptionsCallback(new ServerCertificates(url, server.Host).Configure)
            .Build();
    }

    /// <summary>Such as "!ScramSHA256" for "!scram-sha-256".</summary>
    private static string MethodInNpgsql(string method)
    {
        var name = method.TrimStart('!').Replace("-", "", StringComparison.Ordinal);
        return (method.StartsWith('!') ? "!" : "") + (Array.Find(Methods, known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? name);
    }

    private static void SetAuthentication(NpgsqlConnectionStringBuilder settings, PostgresUrl url)
    {
        try
        {
            settings.RequireAuth = url["require_auth"] is { } methods ? string.Join(',', methods.Split(',').Select(MethodInNpgsql)) : null;
        }
        catch (ArgumentException)
        {
            throw new UsageException("The require_auth for the job's database must list methods out of password, md5, gss, sspi, scram-sha-256 and none.");
        }
        // libpq ignores a certificate that is not there, and the password of a key that has none. Npgsql would fail.
        (settings.SslCertificate, settings.SslKey) = (File.Exists(url["sslcert"]) ? url["sslcert"] : null, url["sslkey"]);
        var key = url["sslkey"] ?? url.UserFile("postgresql.key");
        settings.SslPassword = url["sslpassword"] is { } password && (!File.Exists(key) || File.ReadAllText(key).Contains("ENCRYPTED", StringComparison.Ordinal)) ? password : null;
    }
}
