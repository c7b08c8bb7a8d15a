namespace ScriptCrawler.Host.Tests.Scripting;

/// <summary>A tiny language, so that these tests are about compiling and loading alone.</summary>
public sealed class TestGlobals
{
    private readonly Dictionary<string, string> arguments = [];

    public List<string> Said { get; } = [];

    public void Say(object value, int times = 1) => Said.AddRange(Enumerable.Repeat($"{value}", times));

    public string Arg(string name, string fallback = "") => arguments.GetValueOrDefault(name, fallback);
}
