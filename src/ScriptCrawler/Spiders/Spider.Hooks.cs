using ScriptCrawler.Http;
using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Spiders;

// Middleware, hooks and plugins.
public sealed partial class Spider
{
    /// <summary>Wraps every download. The first one declared is the outermost.</summary>
    public void Use(IDownloadMiddleware middleware) => Declare().Middleware.Add(middleware);

    /// <summary>Sees, and may change, every request just before it is sent.</summary>
    public void OnRequest(Func<DownloadRequest, Task> hook) => Declare().Middleware.Add(new RequestHook(hook));

    /// <inheritdoc cref="OnRequest(Func{DownloadRequest, Task})"/>
    public void OnRequest(Action<DownloadRequest> hook) => OnRequest(AsAsync(hook));

    /// <summary>Is told of every page that fails for good, after its retries.</summary>
    public void OnError(Func<Failure, Task> hook) => Declare().ErrorHooks.Add(hook);

    /// <inheritdoc cref="OnError(Func{Failure, Task})"/>
    public void OnError(Action<Failure> hook) => OnError(AsAsync(hook));

    /// <summary>Runs before the first request.</summary>
    public void OnOpen(Func<Task> hook) => Declare().OpenHooks.Add(hook);

    /// <inheritdoc cref="OnOpen(Func{Task})"/>
    public void OnOpen(Action hook)
    {
        Callback.RejectAsyncVoid(hook);
        OnOpen(() =>
        {
            hook();
            return Task.CompletedTask;
        });
    }

    /// <summary>Runs after the last page, when the pipelines have closed.</summary>
    public void OnClose(Func<CrawlStats, Task> hook) => Declare().CloseHooks.Add(hook);

    /// <inheritdoc cref="OnClose(Func{CrawlStats, Task})"/>
    public void OnClose(Action<CrawlStats> hook) => OnClose(AsAsync(hook));

    /// <summary>Loads a compiled extension, with its own dependencies.</summary>
    /// <param name="path">Relative to the working folder or, when nothing is there, to the script.</param>
    public void Plugin(string path)
    {
        Declare();
        var file = File.Exists(path) ? Path.GetFullPath(path) : Beside(path);
        if (!File.Exists(file))
        {
            throw new FileNotFoundException($"The plugin {path} is neither in the working folder nor beside the script");
        }
        PluginActivator.AddTo(this, HostOptions.LoadPlugin(file), path);
    }

    private static Func<T, Task> AsAsync<T>(Action<T> hook)
    {
        Callback.RejectAsyncVoid(hook);
        return value =>
        {
            hook(value);
            return Task.CompletedTask;
        };
    }
}
