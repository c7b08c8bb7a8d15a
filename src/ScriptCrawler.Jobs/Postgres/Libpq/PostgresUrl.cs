using System.Text.RegularExpressions;
using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs.Postgres.Libpq;

/// <summary>A connection URL as libpq reads it, with what it leaves out taken from the PG* variables.</summary>
internal sealed partial class PostgresUrl
{
    private readonly Dictionary<string, string> values = [];
    private readonly string home;

    private PostgresUrl(string home) => this.home = home;

    /// <summary>The URL with no password and no options.</summary>
    public string Display
    {
        get
        {
            var (hosts, ports) = ((this["host"] ?? this["hostaddr"] ?? "").Split(','), (this["port"] ?? "").Split(','));
            var servers = hosts.Select((host, place) => ServerAddress.InUrl(host) + (ports[place % ports.Length] is [_, ..] port ? ":" + port : ""));
            return $"postgres://{(this["user"] is { } user ? user + "@" : "")}{string.Join(',', servers)}/{this["dbname"]}";
        }
    }

    /// <summary>The servers to try, in order.</summary>
    public List<ServerAddress> Servers => ServerAddress.ListOf(this["host"], this["hostaddr"], this["port"], ServerAddress.DefaultSocketFolder);

    public string User => this["user"] ?? Environment.UserName;

    public string Database => this["dbname"] ?? User;

    public string PasswordFile => this["passfile"] ?? (OperatingSystem.IsWindows() ? UserFile("pgpass.conf") : Path.Combine(home, ".pgpass"));

    /// <summary>An option's value; null if it is not set, or empty.</summary>
    public string? this[string name] => values.GetValueOrDefault(name) is [_, ..] value ? value : null;

    public static bool IsOne(string text) =>
        text.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase) || text.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase);

    /// <summary>No error quotes the text, any part of which may be a password that was not escaped.</summary>
    public static PostgresUrl Parse(string text, Func<string, string?> variable)
    {
        var url = new PostgresUrl(OperatingSystem.IsWindows()
            ? variable("APPDATA") ?? Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData)
            : variable("HOME") ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile));
        var parts = Shape().Match(text);
        if (!parts.Success || text.Contains("%00", StringComparison.Ordinal))
        {
            throw Malformed();
        }
        foreach (var name in (string[])["user", "password", "host", "port", "dbname"])
        {
            if (string.Join(',', parts.Groups[name].Captures.Select(part => part.Value)) is [_, ..] list)
            {
                url.values[name] = Uri.UnescapeDataString(list);
            }
        }
        url.SetQuery(parts.Groups["query"].Value);
        url.Complete(variable);
        return url;
    }

    /// <summary>One of the files that libpq looks for in the user's folder, such as root.crt.</summary>
    public string UserFile(string name) => Path.Combine(home, OperatingSystem.IsWindows() ? "postgresql" : ".postgresql", name);

    private static UsageException Malformed() => new(
        "The job's URL cannot be read. Write it as postgres://user:password@host:5432/database?option=value, and escape signs in the password, such as @ as %40.");

    // The user and password run to the last "@" before the options, so a password with a bare "@", "/" or "#" is still one.
    // But in "host:5432/a@b" and "[::1]/a@b" the sign belongs to the database's name.
    [GeneratedRegex("""
        ^\w+://
        ( (?! \[ | [^/@]*:[0-9]+/[^/:?]*(\?|\z) ) (?<user>[^:/?]*) (:(?<password>((?!\?\w+=).)*))? @ )?
        ( ( \[(?<host>[^\]]+)\] | (?<host>[^:/?@,\[]*) ) ( :(?<port>[0-9]*) | (?<port>) ) , )*
          ( \[(?<host>[^\]]+)\] | (?<host>[^:/?@,\[]*) ) ( :(?<port>[0-9]*) | (?<port>) )
        (/(?<dbname>[^?]*))? (\?(?<query>.*))? \z
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.Singleline)]
    private static partial Regex Shape();

    private void SetQuery(string query)
    {
        foreach (var pair in query.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            var (name, value) = Array.ConvertAll(pair.Split('=', 2), Uri.UnescapeDataString) switch
            {
                ["ssl", "true"] or ["requiressl", "1"] => ("sslmode", "require"),
                [var key, var text] => (key, text),
                _ => throw Malformed(),
            };
            if (!Array.Exists(UrlOption.All, option => option.Name == name))
            {
                // What follows a password that was not escaped may be the rest of it.
                var known = UrlOption.All.Where(option => option.IsSupported).Select(option => option.Name);
                throw query.Contains('@') || (values.ContainsKey("password") && query.Contains("password=", StringComparison.Ordinal))
                    ? Malformed()
                    : new UsageException($"The job's URL has an unknown option, {name}. The options are: {string.Join(", ", known)}.");
            }
            values[name] = value;
        }
    }

    /// <summary>Fills in from the variables, and checks each value.</summary>
    private void Complete(Func<string, string?> variable)
    {
        foreach (var option in UrlOption.All)
        {
            var isInUrl = values.TryGetValue(option.Name, out var value);
            // Npgsql reads these variables itself when the option is empty.
            if (value == "" && option.Name is "options" or "sslcert" or "sslkey" or "require_auth" && variable(option.Variable!) is [_, ..])
            {
                throw new UsageException($"An empty {option.Name} in the job's URL cannot override {option.Variable}. Unset the variable.");
            }
            if ((isInUrl || option.Variable is null ? value : variable(option.Variable)) is [_, ..] given)
            {
                values[option.Name] = option.Check(given, isInUrl ? $"The option {option.Name} in the job's URL" : $"The variable {option.Variable}");
            }
        }
        var usesSystemRoots = this["sslrootcert"] == "system";
        values["sslmode"] = this["sslmode"] ?? (variable("PGREQUIRESSL") is ['1', ..] ? "require" : usesSystemRoots ? "verify-full" : "prefer");
        if (usesSystemRoots && this["sslmode"] != "verify-full")
        {
            throw new UsageException("sslrootcert=system needs sslmode=verify-full, since anyone can get a certificate from a public authority.");
        }
        _ = Servers;
    }
}
