using ScriptCrawler.Hosting.Sampling;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Hosting.Repairing;

/// <summary>What a repair needs of a recording.</summary>
/// <param name="Inputs">For a crawl of the site itself.</param>
/// <param name="Ignored">Fields that may differ from run to run.</param>
/// <param name="Placeholder">What a replay has in place of a secret. A request that holds it is not sent to the site.</param>
/// <param name="ReplayAsync">Runs a script on the recorded pages.</param>
internal sealed record RecordedRun(
    SpiderInputs Inputs,
    int Pages,
    IReadOnlyList<PageItem> Items,
    IReadOnlyList<string> Ignored,
    string Placeholder,
    Func<CompiledScript, SpiderHostOptions, Task<Sample>> ReplayAsync);
