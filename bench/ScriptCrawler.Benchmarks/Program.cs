using ScriptCrawler.Benchmarks.Dev;
using ScriptCrawler.Benchmarks.Jobs;
using ScriptCrawler.Benchmarks.Speed;

Benchmark[] benchmarks =
[
    new("peers", "whole crawls against Scrapy, Crawlee and wget2", Peers.RunAsync),
    new("start-up", "the time to the first request", StartUp.RunAsync),
    new("many-pages", "growth from 10,000 to 100,000 pages", Growth.WithPagesAsync),
    new("large-page", "growth from a page of 1 MB to one of 10 MB", Growth.WithPageSizeAsync),
    new("hot-parts", "links, trees, queries and items, with BenchmarkDotNet", HotParts.RunAsync),
    new("archive", "a crawl with --warc, and from its archive, against a plain one", ArchiveCost.RunAsync),
    new("job-rate", "a job on SQLite against a crawl in memory", JobRate.RunAsync),
    new("job-queue", "memory and claims with millions of requests queued on SQLite", JobQueue.RunAsync),
    new("job-workers", "three workers on PostgreSQL against one", JobWorkers.RunAsync),
    new("history", "runs of a million items into a history", MillionItems.WithHistoryAsync),
    new("parquet", "a million items into a Parquet file", MillionItems.ToParquetAsync),
    new("dev", "from a save to the new items", SaveToItems.RunAsync),
    new("studio", "from a click, or a save, to the new table", ClickToTable.RunAsync),
];

var chosen = args is ["all"] ? benchmarks : [.. args.SelectMany(name => benchmarks.Where(benchmark => benchmark.Name == name))];
if (chosen.Length == 0 || chosen.Length < args.Length)
{
    Console.Error.WriteLine("Usage: scripts/bench NAME…, or scripts/bench all. The names:");
    Array.ForEach(benchmarks, benchmark => Console.Error.WriteLine($"  {benchmark.Name,-14}{benchmark.Description}"));
    return 2;
}
foreach (var benchmark in chosen)
{
    Console.WriteLine($"{benchmark.Name}: {benchmark.Description} ({Environment.ProcessorCount} cores)");
    await benchmark.RunAsync();
}
return 0;
