namespace ScriptCrawler.Jobs.Storage;

/// <summary>Runs a store's code, and throws its errors in the user's terms.</summary>
internal static class Explained
{
    public static T Run<T>(Func<T> work, Func<Exception, Exception> explain)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (explain(error) is var explained && explained != error)
        {
            throw explained;
        }
    }

    public static IEnumerable<T> Each<T>(IEnumerable<T> values, Func<Exception, Exception> explain)
    {
        using var reading = values.GetEnumerator();
        Func<bool> moveNext = reading.MoveNext;
        while (Run(moveNext, explain))
        {
            yield return reading.Current;
        }
    }
}
