namespace ScriptCrawler.TestSupport;

/// <summary>Where this machine has what tests need; null where it has not. scripts/test-tools looks in the same places.</summary>
public static class Machine
{
    private const string DebianPostgreSql = "/usr/lib/postgresql";

    /// <summary>The folder of initdb, pg_ctl and postgres.</summary>
    public static string? PostgreSqlPrograms => Path.GetDirectoryName(Find("initdb", [.. DebianServerFolders(), .. SearchPath()]));

    public static string? PgBouncer => Find("pgbouncer", [.. SearchPath(), "/usr/sbin"]);

    public static string? Chromium => Find("chromium", SearchPath()) ?? Find("chromium-browser", SearchPath()) ?? Find("google-chrome", SearchPath());

    /// <summary>The folder of the Python 3.11 manual: some 500 real pages.</summary>
    public static string? PythonManual => Path.GetDirectoryName(Find("index.html", ["/usr/share/doc/python3.11/html"]));

    public static string? Wget => Find("wget", SearchPath());

    /// <summary>The command of the package that "npm ci" installs.</summary>
    public static string? Warcio => Find("node", SearchPath()) is null ? null : Find("warcio", [Repository.PathOf("node_modules/.bin")]);

    /// <summary>Why a test is skipped, or null. In CI nothing is: a missing need must fail there.</summary>
    internal static string? ReasonToSkip(Need need)
    {
        var (found, package) = need switch
        {
            Need.PostgreSql => (PostgreSqlPrograms, "postgresql"),
            Need.PgBouncer => (PostgreSqlPrograms is null ? null : PgBouncer, "postgresql pgbouncer"),
            Need.Zsh => (Find("zsh", SearchPath()), "zsh"),
            Need.Chromium => (Chromium, "chromium"),
            Need.Wget => (Wget, "wget"),
            Need.Warcio => (Warcio, "nodejs npm, and then npm ci"),
            _ => (PythonManual, "python3.11-doc"),
        };
        return found is not null || Environment.GetEnvironmentVariable("CI") == "true" ? null : $"Needs {need}: apt-get install {package}";
    }

    private static string[] SearchPath() => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);

    private static IEnumerable<string> DebianServerFolders() => Directory.Exists(DebianPostgreSql)
        ? Directory.GetDirectories(DebianPostgreSql).OrderDescending().Select(version => Path.Combine(version, "bin"))
        : [];

    private static string? Find(string name, IEnumerable<string> folders) => folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
}
