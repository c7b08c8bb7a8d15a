namespace ScriptCrawler.Items;

/// <summary>A pipeline with nothing to await, for items of one type. Items of other types pass by.</summary>
public abstract class ItemPipeline<T> : IItemPipeline
{
    /// <summary>Called once, before the first item.</summary>
    public virtual void Open()
    {
    }

    /// <summary>Returns the item, another in its place, or null to drop it.</summary>
    public abstract T? Process(T item);

    /// <summary>Called once, after the last item.</summary>
    public virtual void Close()
    {
    }

    Task IItemPipeline.OpenAsync()
    {
        Open();
        return Task.CompletedTask;
    }

    Task<object?> IItemPipeline.ProcessAsync(object item) => Task.FromResult<object?>(item is T typed ? Process(typed) : item);

    Task IItemPipeline.CloseAsync()
    {
        Close();
        return Task.CompletedTask;
    }
}
