namespace ScriptCrawler.Selectors.Css;

/// <summary>
/// Tells whether a range of nodes holds an accepted one. It remembers how far it last looked, so that asking for an
/// element and then for each one inside it costs one pass.
/// </summary>
internal sealed class RangeSearch(Func<int, bool> accepts)
{
    // No node from start up to stop is accepted.
    private int start;
    private int stop;
    private bool stopIsAccepted;

    public bool AnyIn(int start, int end)
    {
        if (start < this.start || start > stop)
        {
            (this.start, stop, stopIsAccepted) = (start, start, false);
        }

        while (!stopIsAccepted && stop < end)
        {
            stopIsAccepted = accepts(stop);
            stop += stopIsAccepted ? 0 : 1;
        }

        return stopIsAccepted && stop < end;
    }
}
