using CsCheck;

namespace ScriptCrawler.Tests;

/// <summary>Checks a property on the same generated cases at every run. CsCheck's own Sample seeds only its first case.</summary>
internal static class Properties
{
    public static void ForAll<T>(this Gen<T> values, Action<T> check, int cases = 3000)
    {
        foreach (var value in values.Cases(cases))
        {
            var error = Record.Exception(() => check(value));
            Assert.True(error is null, error is null ? null : $"For {Check.Print(value)}: {error}");
        }
    }

    public static IEnumerable<T> Cases<T>(this Gen<T> values, int count)
    {
        var random = new PCG(1, 2024);
        return Enumerable.Range(0, count).Select(number => values.Generate(random, null, out _));
    }
}
