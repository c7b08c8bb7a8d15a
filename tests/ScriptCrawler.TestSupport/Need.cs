namespace ScriptCrawler.TestSupport;

/// <summary>Something outside .NET that a test cannot run without.</summary>
public enum Need
{
    PostgreSql,

    /// <summary>With PostgreSQL behind it.</summary>
    PgBouncer,
    Chromium,
    Zsh,
    PythonManual,
    Wget,

    /// <summary>The npm package, with Node.js.</summary>
    Warcio,
}
