using ScriptCrawler.Benchmarks.Jobs;

Benchmark[] benchmarks =
[
    new("job-rate", "a job on SQLite against a crawl in memory", JobRate.RunAsync),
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
