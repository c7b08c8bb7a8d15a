using ScriptCrawler.Crawling;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Hosting.Sampling;

/// <summary>Requests of an earlier run, which are made after a sample unless it has made them itself.</summary>
internal sealed class Revisits(IEnumerable<QueuedRequest> earlier)
{
    private readonly Queue<QueuedRequest> waiting = new(earlier);
    private readonly HashSet<string> asked = [];

    public bool HasBegun { get; private set; }

    /// <summary>Why a page, by its <see cref="NameOf"/>, did not reach the script.</summary>
    public Dictionary<string, string> Refusals { get; } = [];

    /// <summary>What was asked for, before any redirect.</summary>
    public static string NameOf(QueuedRequest request) => request.Download.FirstTarget.Anonymous + request.Download.FirstTarget.Route;

    public QueuedRequest? Take()
    {
        while (waiting.TryDequeue(out var request))
        {
            if (asked.Add(NameOf(request)))
            {
                HasBegun = true;
                return request with { Download = request.Download.Copy() };
            }
        }
        return null;
    }

    public void Note(QueuedRequest request, PageOutcome outcome)
    {
        var name = NameOf(request);
        asked.Add(name);
        if (outcome.Counts[Counters.Skipped, "robots.txt"] > 0)
        {
            Refusals[name] = "robots.txt forbids it";
        }
        else if (outcome.Failure is { } failure && failure.Reason != ProblemLog.ScriptError)
        {
            Refusals[name] = failure.Message;
        }
    }
}
