using System.Globalization;
using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs.Postgres.Libpq;

/// <summary>One of libpq's connection options.</summary>
/// <param name="Choices">The values that work here: null for any, and none if the option is not supported.</param>
internal sealed record UrlOption(string Name, string? Variable, string[]? Choices = null)
{
    // Those that are not supported are listed so that they are refused by name, and their variables are not ignored.
    public static readonly UrlOption[] All =
    [
        new("host", "PGHOST"),
        new("hostaddr", "PGHOSTADDR"),
        new("port", "PGPORT"),
        new("dbname", "PGDATABASE"),
        new("user", "PGUSER"),
        new("password", "PGPASSWORD"),
        new("passfile", "PGPASSFILE"),
        new("connect_timeout", "PGCONNECT_TIMEOUT"),
        new("application_name", "PGAPPNAME"),
        new("options", "PGOPTIONS"),
        new("sslmode", "PGSSLMODE", ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"]),
        new("sslcert", "PGSSLCERT"),
        new("sslkey", "PGSSLKEY"),
        new("sslpassword", null),
        new("sslrootcert", "PGSSLROOTCERT"),
        new("sslnegotiation", "PGSSLNEGOTIATION", ["postgres", "direct"]),
        new("channel_binding", "PGCHANNELBINDING", ["disable", "prefer", "require"]),
        new("require_auth", "PGREQUIREAUTH"),
        new("gssencmode", "PGGSSENCMODE", ["disable", "prefer", "require"]),
        new("krbsrvname", "PGKRBSRVNAME"),
        new("target_session_attrs", "PGTARGETSESSIONATTRS", ["any", "read-write", "read-only", "primary", "standby", "prefer-standby", "prefer-primary"]),
        new("ssl_min_protocol_version", "PGSSLMINPROTOCOLVERSION", ["TLSv1.2", "TLSv1.3"]),
        new("ssl_max_protocol_version", "PGSSLMAXPROTOCOLVERSION", ["TLSv1.3"]),
        new("sslsni", "PGSSLSNI", ["1"]),
        new("sslcompression", "PGSSLCOMPRESSION", ["0"]),
        new("sslcertmode", "PGSSLCERTMODE", ["allow"]),
        new("gssdelegation", "PGGSSDELEGATION", ["0"]),
        new("load_balance_hosts", "PGLOADBALANCEHOSTS", ["disable"]),
        new("min_protocol_version", "PGMINPROTOCOLVERSION", ["3.0"]),
        new("client_encoding", null, ["UTF8"]),
        new("keepalives", null, ["1"]),
        new("keepalives_idle", null, []),
        new("keepalives_interval", null, []),
        new("keepalives_count", null, []),
        new("tcp_user_timeout", null, []),
        new("fallback_application_name", null, []),
        new("replication", null, []),
        new("service", "PGSERVICE", []),
        new("sslcrl", "PGSSLCRL", []),
        new("sslcrldir", "PGSSLCRLDIR", []),
        new("requirepeer", "PGREQUIREPEER", []),
        new("gsslib", "PGGSSLIB", []),
    ];

    public bool IsSupported => Choices is not [];

    /// <summary>The value in libpq's spelling. Npgsql's, such as "VerifyFull", is taken too.</summary>
    /// <param name="place">Where the value came from, for the error.</param>
    public string Check(string value, string place)
    {
        if (Name == "connect_timeout" && !int.TryParse(value, CultureInfo.InvariantCulture, out _))
        {
            throw new UsageException($"{place} must be a whole number of seconds.");
        }
        return Choices is null ? value : Array.Find(Choices, choice => Plain(choice) == Plain(value)) ?? throw new UsageException(IsSupported
            ? $"{place} must be {(Choices.Length > 1 ? "one of " : "")}{string.Join(", ", Choices)}."
            : $"{place} is not supported for a job's database. Remove it.");
    }

    private static string Plain(string value) => value.Replace("-", "", StringComparison.Ordinal).ToUpperInvariant();
}
