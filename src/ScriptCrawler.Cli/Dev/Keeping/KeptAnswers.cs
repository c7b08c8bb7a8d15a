using System.Collections.Concurrent;

namespace ScriptCrawler.Cli.Dev.Keeping;

/// <summary>All that has been fetched since the command started.</summary>
internal sealed class KeptAnswers(ScratchFolder scratch)
{
    public Visit Visit { get; } = new(scratch);

    public ConcurrentDictionary<Occasion, KeptAnswer> Answers { get; } = new();

    /// <summary>So that a site which was out of reach is tried again.</summary>
    public void ForgetFailures()
    {
        foreach (var failed in Answers.Where(kept => kept.Value.Answer is FailedAnswer or { MayPass: true }))
        {
            Answers.TryRemove(failed);
        }
    }
}

/// <param name="Repeats">How often the run has made the request before: a page is another after a login.</param>
internal sealed record Occasion(string? Mirror, RequestKey Request, int Repeats);

/// <param name="Script">The version of the script that fetched it.</param>
/// <param name="Manner">The headers and settings that it was fetched with.</param>
internal sealed record KeptAnswer(Answer Answer, string Script, string Manner);
