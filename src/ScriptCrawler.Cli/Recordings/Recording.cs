using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Hosting.Sampling;
using ScriptCrawler.Scripting;

namespace ScriptCrawler.Cli.Recordings;

/// <summary>How a sample is taken and compared.</summary>
/// <param name="Ignored">Fields that may differ from run to run.</param>
internal sealed record RecordingTerms(SpiderInputs Inputs, int Pages, IReadOnlyList<string> Ignored);

internal sealed record RecordedExchange(RequestKey Request, RecordedResult Result);

/// <summary>A sample's responses, and the items that the script made of them.</summary>
/// <param name="Results">Those to one request are in the order that they came in.</param>
internal sealed record Recording(RecordingTerms Terms, IReadOnlyList<RecordedExchange> Results, IReadOnlyList<PageItem> Items)
{
    public const int Version = 2;
    public const string IndexFile = "recording.json";
    public const string ItemsFile = "items.json";
    public const string BodyFolder = "pages";

    /// <summary>The version that wrote it, whose rules for choosing the sample a replay must follow.</summary>
    public int WrittenAs { get; init; } = Version;

    public static string FolderOf(string scriptPath) => Path.ChangeExtension(scriptPath, ".recording");
}
