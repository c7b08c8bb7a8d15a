using System.Text;

namespace ScriptCrawler.TestSupport;

/// <summary>One request as it arrived. <paramref name="Attempt"/> counts the requests for its target, from 1.</summary>
public sealed record Hit(
    string Method, string Target, IReadOnlyDictionary<string, string> Headers, byte[] Body, TimeSpan At, int Attempt, int Connection)
{
    public string Path => Target.Split('?')[0];

    public string BodyText => Encoding.UTF8.GetString(Body);

    public string? Header(string name) => Headers.GetValueOrDefault(name);
}
