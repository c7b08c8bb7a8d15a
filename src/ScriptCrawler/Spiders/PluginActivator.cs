using System.Reflection;
using ScriptCrawler.Http;
using ScriptCrawler.Items;

namespace ScriptCrawler.Spiders;

/// <summary>Adds what a plugin offers: its <see cref="ISpiderPlugin"/>s or, when it has none, its pipelines and middleware.</summary>
internal static class PluginActivator
{
    public static void AddTo(Spider spider, Assembly plugin, string path)
    {
        var classes = plugin.GetExportedTypes()
            .Where(type => type is { IsAbstract: false, ContainsGenericParameters: false } && type.GetConstructor(Type.EmptyTypes) is not null)
            .ToList();
        var chosen = classes.FindAll(type => type.IsAssignableTo(typeof(ISpiderPlugin)));
        if (chosen.Count == 0)
        {
            chosen = classes.FindAll(type => type.IsAssignableTo(typeof(IItemPipeline)) || type.IsAssignableTo(typeof(IDownloadMiddleware)));
        }
        if (chosen.Count == 0)
        {
            throw new ArgumentException(
                $"{path} is not a plugin: it has no public ISpiderPlugin, IItemPipeline or IDownloadMiddleware class that can be made without arguments. " +
                $"To use its classes in the script, write #r \"{path}\"");
        }
        foreach (var type in chosen)
        {
            Add(spider, type.GetConstructor(Type.EmptyTypes)!.Invoke(BindingFlags.DoNotWrapExceptions, null, [], null));
        }
    }

    private static void Add(Spider spider, object part)
    {
        if (part is ISpiderPlugin plugin)
        {
            plugin.Configure(spider);
            return;
        }
        if (part is IItemPipeline pipeline)
        {
            spider.Pipeline(pipeline);
        }
        if (part is IDownloadMiddleware middleware)
        {
            spider.Use(middleware);
        }
    }
}
