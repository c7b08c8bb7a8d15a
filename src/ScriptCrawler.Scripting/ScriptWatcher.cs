using System.Diagnostics;
using ScriptCrawler.Scripting.Inputs;

namespace ScriptCrawler.Scripting;

/// <summary>
/// Waits for a script's files to be saved. It compares the files with how they were, so it does not matter how an
/// editor saves; the system's notifications only make it look sooner.
/// </summary>
/// <param name="notifications">False leaves only the polling, as on a file system that sends none.</param>
internal sealed class ScriptWatcher(bool notifications = true) : IDisposable
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan SettleStep = TimeSpan.FromMilliseconds(15);
    private static readonly TimeSpan QuietAfterSave = TimeSpan.FromMilliseconds(40);
    private static readonly TimeSpan QuietAfterShrinking = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan QuietAfterVanishing = TimeSpan.FromSeconds(1);

    private readonly FolderWatcher folders = new();
    private volatile IReadOnlyList<FileState> known = [];

    /// <summary>Watches these files and no others. A save since the compiler read them counts as a change.</summary>
    public void Watch(ScriptInputs inputs) => Remember(inputs.States);

    /// <summary>Watches these files and no others. Those that were watched already keep their unreported changes.</summary>
    public void Watch(IEnumerable<string> inputs) => Remember(
    [
        .. inputs.Select(Path.GetFullPath).Distinct().Select(path => known.FirstOrDefault(file => file.Path == path) ?? FileState.Of(path)),
    ]);

    /// <summary>Ends when a file differs from when it was last reported, and its writer seems to have finished.</summary>
    public async Task ChangedAsync(CancellationToken cancellation)
    {
        while (true)
        {
            var before = known;
            var now = await SettledAsync(before, cancellation);
            if (!now.SequenceEqual(before) && ReferenceEquals(Interlocked.CompareExchange(ref known, now, before), before))
            {
                return;
            }
            await folders.WaitAsync(PollInterval, cancellation);
        }
    }

    public void Dispose() => folders.Dispose();

    private static async Task<IReadOnlyList<FileState>> SettledAsync(IReadOnlyList<FileState> before, CancellationToken cancellation)
    {
        var last = before;
        var unchanged = Stopwatch.StartNew();
        while (true)
        {
            IReadOnlyList<FileState> now = [.. before.Select(file => FileState.Of(file.Path))];
            if (!now.SequenceEqual(last))
            {
                last = now;
                unchanged.Restart();
            }
            else if (before.Zip(now, QuietNeeded).All(needed => unchanged.Elapsed >= needed))
            {
                return now;
            }
            await Task.Delay(SettleStep, cancellation);
        }
    }

    // A file that is gone, empty or much shorter is probably halfway through a save, and half a script may well compile.
    private static TimeSpan QuietNeeded(FileState before, FileState now) => now switch
    {
        _ when now == before => TimeSpan.Zero,
        { Length: <= 0 } => QuietAfterVanishing,
        _ when now.Length < before.Length * 0.9 => QuietAfterShrinking,
        _ => QuietAfterSave,
    };

    private void Remember(IReadOnlyList<FileState> states)
    {
        known = states;
        if (notifications)
        {
            folders.Watch(states.Select(state => state.Path));
        }
    }
}
