using CsCheck;

namespace ScriptCrawler.Tests.Web;

/// <summary>Random texts for property tests.</summary>
internal static class Samples
{
    public static Gen<string> OneOf(params string[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    public static Gen<string> Joined(params string[] pieces) => OneOf(pieces).Array[0, 12].Select(chosen => string.Concat(chosen));
}
