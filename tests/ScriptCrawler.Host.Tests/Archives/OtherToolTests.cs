using System.Diagnostics;

namespace ScriptCrawler.Host.Tests.Archives;

public sealed class OtherToolTests : ArchiveCommandTest
{
    private static readonly string Warcio = Repository.PathOf("tests/ScriptCrawler.Host.Tests/Archives/warcio.mjs");

    [FactNeeding(Need.Wget)]
    public async Task The_archives_of_wget_give_the_items_of_a_live_crawl()
    {
        string[] wget = ["--no-config", "--no-proxy", "--quiet", "--recursive", "--delete-after", "--no-directories", Site.Url()];
        Directory.CreateDirectory(Folder["weeks"]);
        await ToolAsync(Machine.Wget, [.. wget, "--warc-file=weeks/first", "--warc-cdx"]);
        await ToolAsync(Machine.Wget, [.. wget, "--warc-file=weeks/second", "--warc-dedup=weeks/first.cdx", "--no-warc-compression"]);
        using var live = await RunAsync("run", "spider.csx");

        Assert.Contains("WARC-Type: revisit", Folder.Read("weeks/second.warc"));
        foreach (var mirror in (string[])["weeks/first.warc.gz", "weeks"])
        {
            using var replay = await ReplayAsync(mirror);
            Assert.Equal(Lines(live.Output), Lines(replay.Output));
            Assert.DoesNotContain("warning", replay.Errors);
        }
    }

    [FactNeeding(Need.Warcio)]
    public async Task Warcio_reads_our_archive_and_we_read_what_it_writes()
    {
        using var live = await RunAsync("run", "spider.csx", "--warc", Archive);

        var read = Lines(await ToolAsync("node", Warcio, Archive, "rewritten.warc.gz"));
        using var replay = await ReplayAsync("rewritten.warc.gz");

        Assert.Equal(7, read.Length);
        Assert.Contains($"{Site.Url("/packed")} 200 <h1>Packed</h1>", read);
        Assert.Contains($"{Site.Url("/chunks")} 200 <h1>Chunks</h1>", read);
        Assert.Contains($"{Site.Url("/old")} 301 ", read);
        Assert.Equal(Lines(live.Output), Lines(replay.Output));
        Assert.DoesNotContain("warning", replay.Errors);
    }

    private async Task<string> ToolAsync(string program, params string[] arguments)
    {
        using var tool = Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                WorkingDirectory = Folder.Path,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            });
        var (output, errors) = (tool.StandardOutput.ReadToEndAsync(), tool.StandardError.ReadToEndAsync());
        await tool.WaitForExitAsync().WaitAsync(Eventually.Patience);
        Assert.Equal((0, ""), (tool.ExitCode, await errors));
        return await output;
    }
}
