namespace ScriptCrawler.Cli;

internal static class ExitStatus
{
    public const int Finished = 0;

    /// <summary>Script code threw, an output failed, or no start request succeeded.</summary>
    public const int Failed = 1;

    /// <summary>Wrong usage, or a script that does not compile.</summary>
    public const int WrongUsage = 2;

    /// <summary>The items are not what the script's <c>Expect</c> asks for.</summary>
    public const int MissedExpectation = 3;

    public const int Interrupted = 130;
}
