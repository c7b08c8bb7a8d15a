namespace ScriptCrawler.Selectors.Css;

/// <summary>
/// Tells whether a range of nodes holds an accepted one. It remembers how far it last looked, so that asking for an
/// element and then for each one inside it costs one pass.
/// </summary>
internal sealed class RangeSearch(Func<int, bool> accepts)
{
    // No node from _start up to _stop is accepted.
    private int _start;
    private int _stop;
    private bool _stopIsAccepted;

    public bool AnyIn(int start, int end)
    {
        if (start < _start || start > _stop)
        {
            (_start, _stop, _stopIsAccepted) = (start, start, false);
        }

        while (!_stopIsAccepted && _stop < end)
        {
            _stopIsAccepted = accepts(_stop);
            _stop += _stopIsAccepted ? 0 : 1;
        }

        return _stopIsAccepted && _stop < end;
    }
}
