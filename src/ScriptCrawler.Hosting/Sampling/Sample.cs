using ScriptCrawler.Hosting.Diagnostics;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Hosting.Sampling;

/// <summary>What came of one sampled run. It holds nothing of the script's, so that version can unload.</summary>
/// <param name="Pages">Pages and feeds, failed ones too.</param>
/// <param name="CutFeeds">Says of each feed that was not read to its end how much was.</param>
internal sealed record Sample(
    CrawlStats Stats, int Pages, IReadOnlyList<PageItem> Items, IReadOnlyList<PageFailure> Failures, IReadOnlyList<string> CutFeeds, CrawlObservations Observations);

internal sealed record PageFailure(string Page, string Reason, string Message);
