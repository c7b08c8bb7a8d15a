namespace ScriptCrawler.Host.Tests.Commands;

/// <summary>A working folder and a site for the real command.</summary>
public abstract class CommandTest : IDisposable
{
    protected TempFolder Folder { get; } = new();

    protected TestSite Site { get; } = new();

    public void Dispose()
    {
        Site.Dispose();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Saves a script, with the site's origin in place of SITE.</summary>
    protected void Save(string script, string name = "spider.csx") => Folder.Write(name, script.Replace("SITE", Site.Origin));

    protected Task<CommandProcess> RunAsync(params string[] arguments) => CommandProcess.RunAsync(Folder, arguments);
}
