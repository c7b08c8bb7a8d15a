using System.IO.Compression;
using System.Text;
using ScriptCrawler.Tests.Http;
using ScriptCrawler.Warc;
using ScriptCrawler.Web;
using static ScriptCrawler.Tests.Archives.Records;

namespace ScriptCrawler.Tests.Archives;

public sealed class AppendingTests : ArchiveTest
{
    [Theory]
    [InlineData("a.warc.gz")]
    [InlineData("a.warc")]
    public async Task A_file_cut_at_any_byte_keeps_its_whole_records_and_loses_the_torn_one(string name)
    {
        var (isPacked, page) = (name.EndsWith(".gz", StringComparison.Ordinal), Page("/", "text"));
        var (record, trailer) = isPacked ? (Gzip(page), 0) : (Bytes(page), 4);
        byte[] whole = [.. record, .. record];
        for (var length = 0; length <= whole.Length; length++)
        {
            var path = Folder.Write(name, whole[..length]);

            await (await OpenArchiveAsync(path)).DisposeAsync();

            var kept = string.Concat(Enumerable.Repeat(page, (length + trailer) / record.Length));
            Assert.StartsWith(kept + "WARC/1.1\r\nWARC-Type: warcinfo", isPacked ? Unpacked(path) : File.ReadAllText(path));
        }
        Assert.Contains("bytes were cut off", Log.Text);
        Assert.Single(Directory.GetFiles(Folder.Path));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5000)]
    public async Task A_download_that_is_itself_an_archive_is_not_taken_for_the_end_of_the_file(int missing)
    {
        var inner = Encoding.Latin1.GetString(Packed(Enumerable.Range(0, 900).Select(number => Page($"/inner{number}", ""))));
        byte[] bytes = [.. Gzip(Page("/", "")), .. Gzip(Page("/outer", inner), CompressionLevel.NoCompression)];
        Folder.Write("crawl.warc.gz", bytes[..^missing]);

        await (await OpenArchiveAsync()).DisposeAsync();

        Assert.Equal(
            missing == 0 ? ["/", "/outer", null] : ["/", null],
            new WarcFile(ArchivePath).Scan().Select(entry => ((WholeRecord)entry).Header.Url?.Path));
    }

    [Fact]
    public async Task An_end_that_is_damaged_in_another_way_is_set_aside_and_damage_before_it_stays()
    {
        byte[] kept = [.. Gzip(Page("/", "")), .. Gzip(Page("/torn", ""))[..50], .. Gzip(Page("/", ""))];
        Folder.Write("crawl.warc.gz", [.. kept, .. "some notes"u8]);

        await (await OpenArchiveAsync()).DisposeAsync();

        Assert.Equal(kept, File.ReadAllBytes(ArchivePath)[..kept.Length]);
        Assert.Equal("some notes", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder.Path, "*.damaged-*"))));
        Assert.Contains("were moved to", Log.Text);
    }

    [Fact]
    public async Task A_file_that_cannot_be_added_to_is_left_as_it_is()
    {
        var table = Gzip(string.Concat(Enumerable.Range(0, 500).Select(number => $"{number},b\n")));
        var packedWhole = Gzip(string.Concat(Enumerable.Range(0, 50).Select(number => Page($"/{number}", $"{number}"))));
        foreach (var bytes in (byte[][])[Bytes("my notes"), table, table[..^100], packedWhole[..^100]])
        {
            Folder.Write("crawl.warc.gz", bytes);

            Assert.Contains("nothing can be added", await RefusalAsync(ArchivePath));
            Assert.Equal(bytes, File.ReadAllBytes(ArchivePath));
        }
    }

    [Fact]
    public async Task A_second_writer_a_wrong_name_and_the_mirror_itself_are_refused()
    {
        await using var first = await OpenArchiveAsync();
        File.CreateSymbolicLink(Folder["link.warc.gz"], ArchivePath);

        Assert.Contains("a file of its own", await RefusalAsync(ArchivePath));
        Assert.Contains("ends in .warc.gz", await RefusalAsync(Folder["items.csv"]));
        Assert.Contains("is the Mirror", await RefusalAsync(Folder["link.warc.gz"], mirror: ArchivePath));
        Assert.Contains("is the Mirror", await RefusalAsync(Folder["new.warc.gz"], mirror: Folder.Path));
    }

    private async Task<string> RefusalAsync(string path, string? mirror = null) =>
        (await Assert.ThrowsAsync<UsageException>(() => OpenArchiveAsync(path, Client.Plain with { Mirror = mirror }))).Message;
}
