using System.IO.Compression;
using System.Text;
using CsCheck;
using ScriptCrawler.Http.Archiving.Replay;
using ScriptCrawler.Warc;
using ScriptCrawler.Web;
using static ScriptCrawler.Tests.Archives.Records;

namespace ScriptCrawler.Tests.Archives;

public sealed class DamageTests : ArchiveTest
{
    // Pieces that a reader could take for the end of a record or the start of another.
    private static readonly Gen<string> Bodies = Gen.OneOf(
        AnyOf("\r\n\r\n", "WARC/", "\u001F\u008B\u0008", "\0\0", "text ", new string('x', 9000)),
        Gen.Byte.Array[0, 400].Select(bytes => Encoding.Latin1.GetString(bytes))).Array[0, 6].Select(pieces => string.Concat(pieces));

    private static readonly Gen<string[]> Pages =
        Bodies.Array[1, 6].Select(bodies => bodies.Select((body, n) => Page($"/{n}", body)).ToArray());

    [Fact]
    public void Records_are_read_however_the_file_is_packed() => Gen.Select(Pages, Gen.Int[0, 3], Gen.Int[50, 3000]).ForAll(
        sample =>
        {
            var (pages, packing, size) = sample;
            var all = string.Concat(pages);
            var bytes = packing switch
            {
                0 => Bytes(all),
                1 => Packed(pages),
                2 => Gzip(all),
                _ => Packed(all.Chunk(size).Select(part => new string(part))),
            };
            var (blocks, damaged) = Read(bytes, isPacked: packing > 0);
            Assert.Equal(pages.Select(BlockOf), blocks);
            Assert.Equal(0, damaged);
        },
        cases: 400);

    [Fact]
    public void A_damaged_record_costs_only_itself() => Gen.Select(
        Pages, Gen.Bool, Gen.Int[0, 3], Gen.Int[0, 1 << 20], Gen.Byte.Array[1, 9]).ForAll(
        sample =>
        {
            var (pages, isPacked, harm, place, noise) = sample;
            var parts = pages.Select(page => isPacked ? Gzip(page) : Bytes(page)).ToArray();
            var (victim, whole) = (place % pages.Length, parts[place % pages.Length]);
            var at = 1 + (place / 7 % (whole.Length - 1));
            var rest = Math.Min(at + noise.Length, whole.Length);
            parts[victim] = harm switch
            {
                0 => whole[..at],
                1 => [.. whole[..at], .. whole[rest..]],
                2 => [.. whole[..at], .. noise, .. whole[at..]],
                _ => [.. whole[..(at - 1)], .. noise, .. whole[(rest - 1)..]],
            };

            var (blocks, damaged) = Read([.. parts.SelectMany(part => part)], isPacked);

            var isSpared = blocks.Count == pages.Length;
            Assert.Equal(pages.Where((_, index) => isSpared || index != victim).Select(BlockOf), blocks);
            Assert.True(isSpared || damaged > 0, "The loss was not reported.");
        },
        cases: 3000);

    [Fact]
    public void No_change_to_a_record_makes_a_lookup_throw_anything_but_a_failed_page()
    {
        string[] pieces = ["\r\n", " ", ":", "-1", "ffffffffffffffff\r\n", "HTTP/1.1 ", "999", "%", "\0", "\u00FF", "<", ";"];
        const string Message =
            "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\nContent-Length: 4\r\nSet-Cookie: a=b\r\n\r\n4\r\ntext\r\n0\r\n\r\n";
        var outcomes = new HashSet<string>();
        Gen.Select(Gen.Int[0, Message.Length - 4], Gen.Int[0, 4], AnyOf(pieces)).Array[1, 3].ForAll(
            edits =>
            {
                var message = edits.Aggregate(
                    Message + "        ", (text, edit) => text.Remove(edit.Item1, edit.Item2).Insert(edit.Item1, edit.Item3));
                var records = Record("request", "/other", "GET " + message) + Record("response", "/", message);
                var mirror = Replay(Folder.Write($"{Guid.NewGuid()}.warc", Bytes(records)));
                var error = Xunit.Record.Exception(() => Task.Run(() => mirror.OnceAsync(Host)).GetAwaiter().GetResult());
                outcomes.Add(error is null ? "read" : Assert.IsType<PageException>(error).Reason);
            },
            cases: 400);
        Assert.Superset(new HashSet<string> { "read", "not in the archive", ArchiveLoss.Damaged }, outcomes);
    }

    [Theory]
    [InlineData("Content-Length: 9223372036854775807")]
    [InlineData("Content-Length: 99999999999999999999999")]
    [InlineData("Content-Length: -1")]
    [InlineData("Content-Length: 3")]
    [InlineData("Content-Length: 60")]
    public void A_wrong_length_costs_only_its_record(string field)
    {
        string[] records = [Page("/1", "a"), Record("response", "/2", Ok("b")).Replace("Content-Length: 20", field), Page("/3", "c")];

        var all = string.Concat(records);
        foreach (var (blocks, damaged) in new[] { Read(Packed(records), true), Read(Gzip(all), true), Read(Bytes(all), false) })
        {
            Assert.Equal([Ok("a"), Ok("c")], blocks);
            Assert.Equal(1, damaged);
        }
    }

    [Fact]
    public void An_endless_head_and_a_bomb_cost_only_themselves()
    {
        using var bomb = new MemoryStream();
        using (var gzip = new GZipStream(bomb, CompressionLevel.Optimal))
        {
            var zeros = new byte[1 << 20];
            gzip.Write(Bytes(Record("metadata", "/", "")));
            Enumerable.Range(0, 260).ToList().ForEach(_ => gzip.Write(zeros));
        }

        var (blocks, damaged) = Read(
            [.. Gzip(Page("/", "", new string('a', 2 << 20))), .. bomb.ToArray(), .. Gzip(Page("/", "last"))], true);

        Assert.Equal((Ok("last"), 2), (Assert.Single(blocks), damaged));
    }

    [Fact]
    public async Task Every_damaged_record_is_counted_and_the_first_are_described()
    {
        Folder.Write(
            "crawl.warc.gz", Packed([.. Enumerable.Repeat(Page("/bad", "right").Replace("right", "wrong"), 12), Page("/", "good")]));
        var (mirror, losses) = (Replay(), new List<ArchiveLoss>());
        mirror.Downloader.OnLoss = losses.Add;

        Assert.Equal(("good", 12), (await mirror.TextAsync(Host), losses.Sum(loss => loss.Count)));
        Assert.Equal($"The record at byte 0 of {ArchivePath} is left out: its content does not match its digest.", losses[0].Message);
        Assert.Contains("may have been in a damaged record", (await mirror.FailureAsync(Host + "/bad")).Message);
    }

    private static Gen<string> AnyOf(params string[] texts) => Gen.Int[0, texts.Length - 1].Select(index => texts[index]);

    private static string BlockOf(string record) => record[(record.IndexOf("\r\n\r\n", StringComparison.Ordinal) + 4)..^4];

    private (List<string> Blocks, int Damaged) Read(byte[] bytes, bool isPacked)
    {
        var file = new WarcFile(Folder.Write(isPacked ? "a.warc.gz" : "a.warc", bytes));
        var entries = file.Scan().ToList();
        var blocks = entries.OfType<WholeRecord>().Select(record =>
        {
            using var reader = new StreamReader(
                file.Open(record.Offset, record.IsInCopy), Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
            return reader.ReadToEnd();
        });
        return ([.. blocks], entries.OfType<DamagedRecord>().Count());
    }
}
