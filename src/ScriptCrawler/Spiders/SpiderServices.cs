namespace ScriptCrawler.Spiders;

/// <summary>What other packages have given a spider, such as a job or a browser: one of each type.</summary>
internal sealed class SpiderServices
{
    private readonly Dictionary<Type, object> services = [];

    public void Set<T>(T service)
        where T : class => services[typeof(T)] = service;

    public T? Find<T>()
        where T : class => (T?)services.GetValueOrDefault(typeof(T));
}
