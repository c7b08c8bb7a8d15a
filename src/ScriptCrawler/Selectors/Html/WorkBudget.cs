using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

/// <summary>
/// Keeps a parse linear. The standard's repairs search lists that a page can make long, so the searching is counted
/// against the page's size.
/// </summary>
internal sealed class WorkBudget(int pageLength)
{
    private const long FreeSteps = 50_000_000;
    private const long StepsPerByte = 20;

    private long left = FreeSteps + (StepsPerByte * pageLength);

    public void Spend(int steps)
    {
        left -= steps;
        if (left < 0)
        {
            throw PageLimits.TooTangled();
        }
    }
}
