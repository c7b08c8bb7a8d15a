using System.IO.Compression;
using System.Text;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Http;

public class DecompressionTests : SiteTests
{
    private static readonly byte[] Page = Encoding.ASCII.GetBytes(string.Join(' ', Enumerable.Range(0, 30_000)));

    public static TheoryData<string> Codings => ["gzip", "deflate", "raw deflate", "br", "zstd"];

    [Theory]
    [MemberData(nameof(Codings))]
    public async Task Each_coding_is_unpacked_in_memory_and_to_a_file(string coding)
    {
        Site["/"] = Packed(Pack(coding, Page), coding);
        var client = Open(Client.Plain with { MaxBodySize = Page.Length });

        using var saved = await client.GetAsync(ToFile(Site.Url()));

        Assert.Equal(Page, (await client.GetAsync(Site.Url())).Body);
        Assert.Equal(Page, File.ReadAllBytes(Assert.Single(Directory.GetFiles(Folder["files"]))));
        Assert.Null(saved.Headers["Content-Encoding"]);
    }

    [Theory]
    [MemberData(nameof(Codings))]
    public async Task A_stream_cut_anywhere_is_a_transient_failure(string coding)
    {
        var packed = Pack(coding, Page[..150]);
        var client = Open(Client.Plain with { Retries = 0 });

        for (var length = 1; length < packed.Length - TrailerLength(coding); length++)
        {
            Site["/"] = Packed(packed[..length], coding);
            Assert.True((await client.FailureAsync(Site.Url())).IsTransient);
        }
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("deflate")]
    public async Task Complete_data_needs_no_checksum_but_what_there_is_of_one_must_be_right(string coding)
    {
        var packed = Pack(coding, Page);
        var client = Open(Client.Plain with { Retries = 0 });

        for (var missing = 0; missing <= TrailerLength(coding); missing++)
        {
            var body = packed[..^missing];
            Site["/"] = Packed(body, coding);
            Assert.Equal(Page, (await client.GetAsync(Site.Url())).Body);
            using var saved = await client.GetAsync(ToFile(Site.Url()));
            Assert.Equal(Page, saved.Body);
            if (missing < TrailerLength(coding))
            {
                Site["/"] = Packed([.. body[..^1], (byte)~body[^1]], coding);
                Assert.Equal("bad compression", (await client.FailureAsync(Site.Url())).Reason);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Codings))]
    public async Task The_limit_counts_unpacked_bytes(string coding)
    {
        Site["/"] = Packed(Pack(coding, Page), coding);

        Assert.Equal("too large", (await Open(Client.Plain with { MaxBodySize = Page.Length - 1 }).FailureAsync(Site.Url())).Reason);
    }

    [Fact]
    public async Task A_small_file_cannot_unpack_to_a_huge_one()
    {
        var megabyte = Pack("zstd", new byte[1 << 20]);
        Site["/"] = Packed([.. Enumerable.Repeat(megabyte, 300).SelectMany(frame => frame)], "zstd");

        await Assert.ThrowsAsync<PageException>(() => Open().GetAsync(ToFile(Site.Url())));
        Assert.Empty(Directory.GetFiles(Folder["files"]));
    }

    [Fact]
    public async Task Layers_members_trailing_bytes_and_wrong_labels_are_all_read()
    {
        Site["/layers"] = Packed(Pack("br", Pack("gzip", Page)), "GZIP,identity,br");
        Site["/members"] = Packed([.. Pack("gzip", Page[..99]), .. Pack("gzip", Page[99..])], "x-gzip");
        Site["/trailing"] = Packed([.. Pack("gzip", Page), .. "\r\n"u8], "gzip");
        Site["/plain"] = Packed(Page, "gzip");
        Site["/unknown"] = Packed(Page, "utf-8");
        var client = Open();

        foreach (var target in new[] { "/layers", "/members", "/trailing", "/plain", "/unknown" })
        {
            Assert.Equal(Page, (await client.GetAsync(Site.Url(target))).Body);
        }
    }

    private static int TrailerLength(string coding) => coding switch { "gzip" => 8, "deflate" => 4, _ => 0 };

    private static Reply Packed(byte[] body, string coding) => Reply.Bytes(body, "text/plain", $"Content-Encoding: {coding.Split(' ')[^1]}");

    private static byte[] Pack(string coding, byte[] data)
    {
        var output = new MemoryStream();
        using (Stream packer = coding switch
        {
            "gzip" => new GZipStream(output, CompressionLevel.Fastest),
            "deflate" => new ZLibStream(output, CompressionLevel.Fastest),
            "raw deflate" => new DeflateStream(output, CompressionLevel.Fastest),
            "br" => new BrotliStream(output, CompressionLevel.Fastest),
            _ => new ZstdSharp.CompressionStream(output),
        })
        {
            packer.Write(data);
        }
        return output.ToArray();
    }
}
