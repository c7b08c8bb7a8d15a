namespace ScriptCrawler.Items;

/// <summary>Writes items to one file. It reports a failure by throwing.</summary>
public interface IExporter
{
    /// <summary>Called once, before the first item.</summary>
    Task StartAsync();

    /// <param name="item">An <see cref="Item"/>, or anything that <see cref="Item.From"/> takes.</param>
    Task WriteAsync(object item);

    /// <summary>Called once, after the last item. The file is whole and valid afterwards.</summary>
    Task FinishAsync();
}
