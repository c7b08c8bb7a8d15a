namespace ScriptCrawler.Cli.Jobs;

internal static class DatabaseUrls
{
    /// <summary>A message may quote an argument that was put in the wrong place, and a database's URL may hold a password.</summary>
    public static string HideIn(string message, string[] arguments)
    {
        foreach (var argument in arguments)
        {
            var start = argument.IndexOf("postgres", StringComparison.OrdinalIgnoreCase);
            var rest = start < 0 ? -1 : argument.IndexOf("://", start, StringComparison.Ordinal);
            if (rest >= 0 && HasPassword(argument[(rest + 3)..]))
            {
                message = message.Replace(argument[(rest + 3)..], "***", StringComparison.Ordinal);
            }
        }
        return message;
    }

    private static bool HasPassword(string rest) =>
        rest.Contains("password=", StringComparison.Ordinal) || (rest.IndexOf(':') is var colon and >= 0 && colon < rest.LastIndexOf('@'));
}
