namespace ScriptCrawler.Benchmarks.Harness;

internal static class Figures
{
    public static double Median(this IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    /// <summary>A figure counts only if the work behind it was done right.</summary>
    public static void Require(bool isRight, string what)
    {
        if (!isRight)
        {
            throw new InvalidOperationException($"The benchmark went wrong: {what}");
        }
    }
}
