namespace ScriptCrawler.Studio.Runs;

/// <summary>A crawl's speed over time, in a bounded number of points.</summary>
internal sealed class RateChart
{
    private const int MostPoints = 60;
    private List<(double Seconds, long Pages)> points = [(0, 0)];
    private double step = 0.2;

    public IReadOnlyList<double> Add(double seconds, long pages)
    {
        if (seconds - points[^1].Seconds >= step)
        {
            points.Add((seconds, pages));
        }
        if (points.Count > MostPoints)
        {
            (points, step) = ([.. points.Where((_, index) => index % 2 == 0)], step * 2);
        }
        List<(double Seconds, long Pages)> shown = points.Count > 1 || seconds == 0 ? points : [.. points, (seconds, pages)];
        return [.. shown.Zip(shown.Skip(1), (from, to) => (to.Pages - from.Pages) / (to.Seconds - from.Seconds))];
    }
}
