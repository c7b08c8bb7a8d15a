namespace ScriptCrawler.Jobs.Storage;

/// <summary>Runs a store's code, and throws its errors in the user's terms.</summary>
internal static class ErrorTranslator
{
    public static T Run<T>(Func<T> work, Func<Exception, Exception> translate)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (translate(error) is var translated && translated != error)
        {
            throw translated;
        }
    }

    public static void Run(Action work, Func<Exception, Exception> translate) => Run(
        () =>
        {
            work();
            return true;
        },
        translate);

    public static IEnumerable<T> Each<T>(IEnumerable<T> values, Func<Exception, Exception> translate)
    {
        using var reading = values.GetEnumerator();
        Func<bool> moveNext = reading.MoveNext;
        while (Run(moveNext, translate))
        {
            yield return reading.Current;
        }
    }
}
