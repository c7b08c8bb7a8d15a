using CsCheck;

namespace ScriptCrawler.Tests.Web;

/// <summary>Seeded random texts for property tests.</summary>
internal static class Samples
{
    public static Gen<string> OneOf(params string[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    public static Gen<string> Joined(params string[] pieces) => OneOf(pieces).Array[0, 12].Select(chosen => string.Concat(chosen));

    // CsCheck's own Sample seeds only its first case.
    public static void ForAll<T>(this Gen<T> values, Action<T> check)
    {
        var random = new PCG(1, 2024);
        for (var index = 0; index < 3000; index++)
        {
            var value = values.Generate(random, null, out _);
            var error = Record.Exception(() => check(value));
            Assert.True(error is null, $"For {Check.Print(value)}: {error}");
        }
    }
}
