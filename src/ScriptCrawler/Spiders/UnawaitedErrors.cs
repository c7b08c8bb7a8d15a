namespace ScriptCrawler.Spiders;

/// <summary>What async lambdas throw that a script's top level has started and nothing awaits. They wait here for the crawl to begin.</summary>
internal sealed class UnawaitedErrors
{
    private readonly List<Exception> early = [];
    private Action<Exception>? report;

    public void Add(Exception error)
    {
        lock (early)
        {
            (report ?? early.Add)(error);
        }
    }

    public void ReportTo(Action<Exception> listener)
    {
        lock (early)
        {
            early.ForEach(report = listener);
            early.Clear();
        }
    }
}
