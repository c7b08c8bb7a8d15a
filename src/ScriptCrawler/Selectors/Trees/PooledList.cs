using System.Buffers;

namespace ScriptCrawler.Selectors.Trees;

/// <summary>A list of plain values on a rented array, for what is needed only while a page is read.</summary>
internal sealed class PooledList<T>(int capacity = 16) : IDisposable
    where T : unmanaged
{
    private T[] items = ArrayPool<T>.Shared.Rent(capacity);

    public int Count { get; private set; }

    public Span<T> Items => items.AsSpan(0, Count);

    public ref T this[int index] => ref items[index];

    /// <summary>Adds an item and gives its index.</summary>
    public int Add(T item)
    {
        if (Count == items.Length)
        {
            Grow();
        }

        items[Count] = item;
        return Count++;
    }

    public void Clear() => Count = 0;

    public void Dispose()
    {
        ArrayPool<T>.Shared.Return(items);
        items = [];
        Count = 0;
    }

    private void Grow()
    {
        var larger = ArrayPool<T>.Shared.Rent(Math.Max(16, Count * 2));
        Items.CopyTo(larger);
        ArrayPool<T>.Shared.Return(items);
        items = larger;
    }
}
