namespace ScriptCrawler.Cli.Shell.Input;

internal interface IShellInput : IAsyncDisposable
{
    /// <summary>The next command, query or piece of C#, which may have several lines; null at the end.</summary>
    Task<string?> ReadAsync();
}
