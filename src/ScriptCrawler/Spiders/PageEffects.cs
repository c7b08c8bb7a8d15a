using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Spiders;

/// <summary>What one call of a callback has emitted and followed. It takes effect only if the call returns.</summary>
internal sealed class PageEffects
{
    private bool isOver;

    public List<object> Items { get; } = [];

    public List<QueuedRequest> Requests { get; } = [];

    public List<string> Skipped { get; } = [];

    public void Emit(object item) => AddTo(Items, item);

    public void Add(QueuedRequest request) => AddTo(Requests, request);

    public void Skip(string reason) => AddTo(Skipped, reason);

    public void End() => isOver = true;

    private void AddTo<T>(List<T> list, T value)
    {
        // A callback may start threads of its own, with Parallel.ForEach or Task.Run.
        lock (list)
        {
            list.Add(isOver
                ? throw new InvalidOperationException("This page's callback has already returned. Call Emit and Follow on the page that the running callback was given, and await all that it starts")
                : value);
        }
    }
}
