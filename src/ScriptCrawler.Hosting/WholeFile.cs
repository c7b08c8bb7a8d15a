using ScriptCrawler.Items;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting;

/// <summary>Writes items so that whoever reads the file sees all of the old ones or all of the new.</summary>
internal static class WholeFile
{
    public static async Task WriteAsync(OutputFile file, IReadOnlyList<Item> items, Spider spider)
    {
        if (OutputFormats.Custom(file, spider.Declared.Formats) is null)
        {
            // As for a job, the items are safe elsewhere, so the file is written in one step.
            await WriteAllAsync(file with { IsFromJob = true }, items, spider);
            return;
        }
        // A script's own exporter writes in place, so it is given a place out of sight.
        var staging = Path.Combine(Path.GetDirectoryName(file.Path) ?? "", $".scriptcrawl-{Guid.NewGuid():N}");
        var staged = Path.Combine(staging, Path.GetFileName(file.Path));
        try
        {
            await WriteAllAsync(file with { Path = staged }, items, spider);
            foreach (var written in Directory.GetFiles(staging))
            {
                SharedFiles.Replace(written, Path.Combine(staging, "..", Path.GetFileName(written)));
            }
        }
        catch (CrawlStoppedException error)
        {
            throw new CrawlStoppedException(error.Message.Replace(staged, file.Path), error);
        }
        catch (Exception error) when (DiskErrors.Is(error))
        {
            throw DiskErrors.CannotWrite(file.Path, error);
        }
        finally
        {
            DiskErrors.Tidy(() => Directory.Delete(staging, recursive: true));
        }
    }

    private static async Task WriteAllAsync(OutputFile file, IReadOnlyList<Item> items, Spider spider)
    {
        await using var outputs = await Outputs.OpenAsync([file], spider.Settings.EscapeFormulas, spider.Declared.Formats, spider.Log);
        await outputs.WriteAsync(items);
        await outputs.FinishAsync();
    }
}
