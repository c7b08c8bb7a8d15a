using Microsoft.Extensions.Logging;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Scripting.Inputs;
using ScriptCrawler.Web;

namespace ScriptCrawler.Studio.Runs;

/// <summary>Keeps each crawl's items beside the script, so that they outlast the studio whether or not they are downloaded.</summary>
internal sealed class KeptItems(string script)
{
    private FileState? last;

    /// <param name="isWhole">Only a whole crawl replaces the studio's last file, and only if nobody has changed that.</param>
    /// <returns>The copy's path, or null if it could not be written.</returns>
    public string? Keep(string file, bool isWhole, ILogger log)
    {
        var free = FreeName.Like(Path.ChangeExtension(script, Path.GetExtension(file)));
        var own = isWhole && last is not null && FileState.Of(last.Path) == last && Path.GetExtension(last.Path) == Path.GetExtension(file) ? last.Path : null;
        foreach (var path in new[] { own, free }.OfType<string>())
        {
            try
            {
                using var items = File.OpenRead(file);
                new OutputTarget(path, append: false).Replace(items.CopyTo);
                last = FileState.Of(path);
                log.LogInformation("The crawl's items are in {File}.", path);
                return path;
            }
            catch (Exception error) when (DiskErrors.Is(error))
            {
                // Excel locks a file that it has open, so a free name is tried next.
                log.Log(path == own ? LogLevel.Debug : LogLevel.Warning, "{Problem} Download the items before you end the studio.", DiskErrors.CannotWrite(path, error).Message);
            }
        }
        return null;
    }
}
