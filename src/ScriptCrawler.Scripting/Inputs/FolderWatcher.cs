namespace ScriptCrawler.Scripting.Inputs;

/// <summary>File system notifications for a set of files. They can be missed, so callers poll as well.</summary>
internal sealed class FolderWatcher : IDisposable
{
    private readonly Dictionary<string, FileSystemWatcher> watchers = [];
    private volatile HashSet<string> files = [];
    private volatile TaskCompletionSource signal = NewSignal();

    public void Watch(IEnumerable<string> paths)
    {
        files = [.. paths.SelectMany(path => new[] { path, LinkTarget(path) })];

        // Folders are watched, not files, because a save by rename replaces the file.
        var folders = files.Select(file => Path.GetDirectoryName(file) ?? file).ToHashSet();
        lock (watchers)
        {
            foreach (var folder in watchers.Keys.Except(folders).ToList())
            {
                watchers[folder].Dispose();
                watchers.Remove(folder);
            }
            foreach (var folder in folders.Except(watchers.Keys).ToList())
            {
                Start(folder);
            }
        }
    }

    /// <summary>Waits for a notification or the timeout. A notification since the last call counts.</summary>
    public async Task WaitAsync(TimeSpan longest, CancellationToken cancellation)
    {
        await Task.WhenAny(signal.Task, Task.Delay(longest, cancellation));
        cancellation.ThrowIfCancellationRequested();
        signal = NewSignal();
    }

    public void Dispose() => Watch([]);

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private static string LinkTarget(string path)
    {
        try
        {
            return File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return path;
        }
    }

    private void Start(string folder)
    {
        var watcher = new FileSystemWatcher();
        try
        {
            watcher.Path = folder;
            watcher.Changed += Notice;
            watcher.Created += Notice;
            watcher.Deleted += Notice;
            watcher.Renamed += Notice;
            watcher.EnableRaisingEvents = true;
            watchers[folder] = watcher;
        }
        catch (Exception error) when (error is IOException or ArgumentException or UnauthorizedAccessException or PlatformNotSupportedException)
        {
            // The folder is missing, or the system has run out of watches.
            watcher.Dispose();
        }
    }

    private void Notice(object sender, FileSystemEventArgs change)
    {
        if (files.Contains(change.FullPath))
        {
            signal.TrySetResult();
        }
    }
}
