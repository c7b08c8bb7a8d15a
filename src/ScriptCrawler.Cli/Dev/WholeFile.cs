using ScriptCrawler.Crawling;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Items;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Dev;

/// <summary>Writes items so that whoever reads the file sees all of the old ones or all of the new.</summary>
internal static class WholeFile
{
    public static async Task WriteAsync(OutputFile file, IReadOnlyList<Item> items, Spider spider)
    {
        var target = new OutputTarget(file.Path, append: false);
        var staging = Path.Combine(Path.GetDirectoryName(target.FullPath) ?? "", $".scriptcrawl-{Guid.NewGuid():N}");
        var staged = Path.Combine(staging, Path.GetFileName(file.Path));
        try
        {
            // A built-in format replaces a full file in one step. It lets a new one grow in place, as a script's own format does any.
            var isOwnFormat = spider.Declared.Formats.Keys.Any(extension => file.Path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));
            using var device = target.Prepare();
            if (device is not null || (target.HasContent && !isOwnFormat))
            {
                await WriteInPlaceAsync(file, items, spider);
                return;
            }
            Directory.CreateDirectory(staging);
            await WriteInPlaceAsync(file with { Path = staged }, items, spider);
            foreach (var written in Directory.GetFiles(staging))
            {
                File.Move(written, written == staged ? target.FullPath : Path.Combine(staging, "..", Path.GetFileName(written)), overwrite: true);
            }
        }
        catch (Exception error) when (DiskFiles.IsFailure(error))
        {
            throw DiskErrors.CannotWrite(file.Path, error);
        }
        catch (CrawlStoppedException error)
        {
            throw new CrawlStoppedException(error.Message.Replace(staged, file.Path), error);
        }
        finally
        {
            DiskErrors.Tidy(() => Directory.Delete(staging, recursive: true));
        }
    }

    private static async Task WriteInPlaceAsync(OutputFile file, IReadOnlyList<Item> items, Spider spider)
    {
        await using var outputs = (await Crawler.OpenOutputsAsync(spider, [file]))!;
        await outputs.WriteAsync(items);
        await outputs.FinishAsync();
    }
}
