using ScriptCrawler.Web;

namespace ScriptCrawler.Items.Files;

internal static class DiskErrors
{
    /// <summary>.NET reports a file that passes the system's size limit as an argument out of range.</summary>
    public static bool Is(Exception error) => error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" };

    public static CrawlStoppedException CannotWrite(string name, Exception error, string more = "") =>
        new($"Cannot write {name}: {Cause(error)}.{more}", error);

    /// <summary>Runs a step, and throws its failure as one to write the named file.</summary>
    public static T Writing<T>(string name, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception error) when (Is(error))
        {
            throw CannotWrite(name, error);
        }
    }

    public static void Writing(string name, Action step) => Writing(name, () =>
    {
        step();
        return true;
    });

    /// <summary>Tidies up where a failure must not hide the error that is on its way to the user.</summary>
    public static void Tidy(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (Is(error))
        {
            // What could not be tidied stays where it is.
        }
    }

    // The system's message ends with a path, which may be that of a temporary file.
    private static string Cause(Exception error) => error switch
    {
        _ when SharedFiles.IsInUse(error) => $"{FileInUseException.Cause}. Close it there, and try again",
        UnauthorizedAccessException => "permission denied",
        ArgumentOutOfRangeException => "the file is larger than the system allows",
        _ => error.Message.Split(" : '")[0].TrimEnd('.'),
    };
}
