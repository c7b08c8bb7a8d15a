using ScriptCrawler.Formats;
using ScriptCrawler.Tests.Feeds;
using ScriptCrawler.Web.Compression;

namespace ScriptCrawler.Tests.Web;

public class DecompressingStreamTests
{
    private static readonly byte[] Text = FeedBytes.Of(string.Join(' ', Enumerable.Range(0, 90)));

    [Fact]
    public void Gzip_of_several_members_is_whole_exactly_where_a_members_data_is()
    {
        var first = FeedBytes.Packed(Text);
        // The second member has an extra field and a name, both with the bytes that begin a member.
        byte[] both = [.. first, .. first[..3], 4 | 8, .. first[4..10], 2, 0, 0x1F, 0x8B, 0x1F, 0x8B, 0, .. first[10..]];

        for (var length = 1; length <= both.Length; length++)
        {
            var (output, part) = (new MemoryStream(), both[..length]);
            var error = Record.Exception(() => DecompressingStream.Gzip(() => new MemoryStream(part)).CopyTo(output));

            var members = length >= both.Length - 8 ? 2 : length >= first.Length - 8 && length <= first.Length ? 1 : 0;
            Assert.Equal(members == 0 ? typeof(InvalidDataException) : null, error?.GetType());
            Assert.Equal(Text.Concat(Text).Take(members == 0 ? (int)output.Length : members * Text.Length), output.ToArray());
        }
    }

    [Fact]
    public void A_long_first_member_does_not_hide_where_the_last_one_ends()
    {
        var noise = new byte[300_000];
        new Random(1).NextBytes(noise);
        byte[] both = [.. FeedBytes.Packed(noise), .. FeedBytes.Packed(Text)[..^5]];
        var output = new MemoryStream();

        DecompressingStream.Gzip(() => new MemoryStream(both)).CopyTo(output);

        Assert.Equal([.. noise, .. Text], output.ToArray());
    }

    [Fact]
    public void A_file_to_append_to_needs_its_whole_checksum()
    {
        var packed = FeedBytes.Packed(Text);

        Assert.All(Enumerable.Range(1, 8), missing => Assert.Throws<InvalidDataException>(() => WholeGzip.Unpack(new MemoryStream(packed[..^missing])).CopyTo(Stream.Null)));
    }
}
