using System.Text.RegularExpressions;
using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs.Postgres;

/// <summary>A connection URL as libpq reads it, with what it leaves out taken from the PG* variables.</summary>
internal sealed partial class PostgresUrl
{
    // libpq's name for each option, its variable, and Npgsql's name for it.
    private static readonly (string Name, string Variable, string Keyword)[] Known =
    [
        ("host", "PGHOST", "Host"),
        ("port", "PGPORT", "Port"),
        ("dbname", "PGDATABASE", "Database"),
        ("user", "PGUSER", "Username"),
        ("password", "PGPASSWORD", "Password"),
        ("passfile", "PGPASSFILE", "Passfile"),
        ("connect_timeout", "PGCONNECT_TIMEOUT", "Timeout"),
        ("application_name", "PGAPPNAME", "Application Name"),
        ("options", "PGOPTIONS", "Options"),
        ("sslmode", "PGSSLMODE", "SSL Mode"),
        ("sslcert", "PGSSLCERT", "SSL Certificate"),
        ("sslkey", "PGSSLKEY", "SSL Key"),
        ("sslpassword", "", "SSL Password"),
        ("sslrootcert", "PGSSLROOTCERT", "Root Certificate"),
        ("channel_binding", "PGCHANNELBINDING", "Channel Binding"),
        ("gssencmode", "PGGSSENCMODE", "GSS Encryption Mode"),
        ("target_session_attrs", "PGTARGETSESSIONATTRS", "Target Session Attributes"),
    ];

    private readonly Dictionary<string, string> values = [];

    private PostgresUrl()
    {
    }

    /// <summary>The URL with no password and no options.</summary>
    public string Display =>
        $"postgres://{(this["user"] is { } user ? user + "@" : "")}{this["host"]}{(this["port"] is { } port ? ":" + port : "")}/{this["dbname"]}";

    public IEnumerable<(string Name, string Keyword, string Value)> Options =>
        Known.Where(option => values.ContainsKey(option.Name)).Select(option => (option.Name, option.Keyword, values[option.Name]));

    private string? this[string name] => values.GetValueOrDefault(name);

    public static bool IsOne(string text) =>
        text.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase) || text.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase);

    /// <summary>No error quotes the text, any part of which may be a password that was not escaped.</summary>
    public static PostgresUrl Parse(string text, Func<string, string?> variable)
    {
        var url = new PostgresUrl();
        url.Set("host", "localhost");
        foreach (var option in Known.Where(option => option.Variable != ""))
        {
            url.Set(option.Name, variable(option.Variable));
        }
        var parts = Shape().Match(text);
        if (!parts.Success)
        {
            throw Malformed();
        }
        foreach (var name in (string[])["user", "password", "host", "port", "dbname"])
        {
            url.Set(name, Uri.UnescapeDataString(parts.Groups[name].Value));
        }
        url.SetQuery(parts.Groups["query"].Value);
        return url;
    }

    private static UsageException Malformed() => new(
        "The job's URL cannot be read. Write it as postgres://user:password@host:5432/database?option=value, and escape signs in the password, such as @ as %40.");

    // The user and password run to the last "@" before the options, so a password with a bare "@", "/" or "#" is still one.
    [GeneratedRegex("""
        ^\w+://
        ( (?<user>[^:/?]*) (:(?<password>((?!\?\w+=).)*))? @ )?
        ( \[(?<host>[^\]]+)\] | (?<host>[^:/?@]*) ) (:(?<port>[0-9]*))?
        (/(?<dbname>[^?]*))? (\?(?<query>.*))? \z
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.Singleline)]
    private static partial Regex Shape();

    private void SetQuery(string query)
    {
        foreach (var pair in query.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            if (pair.Split('=', 2) is not [var name, var value])
            {
                throw Malformed();
            }
            if (!Array.Exists(Known, option => option.Name == name))
            {
                throw query.Contains('@') || query.Contains("password=", StringComparison.Ordinal)
                    ? Malformed()
                    : new UsageException($"The job's URL has an unknown option, {name}. The options are: {string.Join(", ", Known.Select(option => option.Name))}.");
            }
            Set(name, Uri.UnescapeDataString(value));
        }
    }

    private void Set(string name, string? value)
    {
        if (!string.IsNullOrEmpty(value))
        {
            values[name] = value;
        }
    }
}
