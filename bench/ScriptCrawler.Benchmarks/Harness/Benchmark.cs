namespace ScriptCrawler.Benchmarks.Harness;

/// <param name="RunAsync">Prints its figures, and throws if a result is wrong.</param>
internal sealed record Benchmark(string Name, string Description, Func<Task> RunAsync);
