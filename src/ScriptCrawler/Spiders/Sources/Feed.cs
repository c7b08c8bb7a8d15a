namespace ScriptCrawler.Spiders.Sources;

/// <summary>A sitemap or a feed: a response that is read as a stream of entries, not as one page.</summary>
internal abstract class Feed(string key)
{
    /// <summary>What its requests carry in place of a callback's key.</summary>
    public string Key => key;

    /// <summary>The work for each entry, in order. Reading runs in parallel, and the work as script code.</summary>
    public abstract IEnumerable<Func<Task>> Read(Stream body, Response page);
}

/// <summary>A feed whose entries go to a callback.</summary>
internal sealed class EntryFeed<TEntry>(string key, Func<Stream, Response, IEnumerable<TEntry>> readEntries, Func<Response, TEntry, Task> callback)
    : Feed(key)
{
    public override IEnumerable<Func<Task>> Read(Stream body, Response page) =>
        readEntries(body, page).Select(entry => (Func<Task>)(() => callback(page, entry)));
}
