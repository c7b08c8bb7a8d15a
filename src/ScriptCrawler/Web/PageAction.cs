namespace ScriptCrawler.Web;

/// <summary>Something to do in the browser before a rendered page is taken. It is plain data, so a job can store it.</summary>
public sealed class PageAction
{
    internal PageAction(PageActionKind kind, string? css, int times)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(times);
        (Kind, Css, Times) = (kind, css, times);
    }

    internal PageActionKind Kind { get; }

    internal string? Css { get; }

    internal int Times { get; }

    /// <summary>Clicks the first match, again for as long as there is one, up to <paramref name="times"/> times.</summary>
    public static PageAction Click(string css, int times = 1) => new(PageActionKind.Click, css, times);

    /// <summary>Scrolls to the end of the page, again for as long as it grows, up to <paramref name="times"/> times.</summary>
    public static PageAction Scroll(int times = 1) => new(PageActionKind.Scroll, null, times);

    /// <summary>Waits until something matches.</summary>
    public static PageAction WaitFor(string css) => new(PageActionKind.WaitFor, css, 1);
}

internal enum PageActionKind
{
    Click,
    Scroll,
    WaitFor,
}
