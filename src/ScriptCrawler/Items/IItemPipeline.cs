namespace ScriptCrawler.Items;

/// <summary>A step that every item passes on its way to the outputs.</summary>
public interface IItemPipeline
{
    /// <summary>Called once, before the first item.</summary>
    Task OpenAsync() => Task.CompletedTask;

    /// <summary>Returns the item, another in its place, or null to drop it. An exception fails the item's page.</summary>
    Task<object?> ProcessAsync(object item);

    /// <summary>Called once, after the last item.</summary>
    Task CloseAsync() => Task.CompletedTask;
}
