using CsCheck;
using ScriptCrawler.Selectors;

namespace ScriptCrawler.Tests.Selectors;

public class TextExtensionsTests
{
    [Fact]
    public void Squish_and_ToAscii_tidy_text_and_accept_null()
    {
        Assert.Equal("a b c", " a\u00A0\n b\tc ".Squish());
        Assert.Equal("\"cafe\" - it's", "“café” – it’s".ToAscii());
        Assert.Equal("", ((string)null).Squish() + ((string)null).ToAscii());
    }

    [Fact]
    public void Chunks_are_cut_at_exactly_the_length_unless_that_splits_a_pair()
    {
        Assert.Equal(["ab ", "cde", "f"], "ab cdef".Chunks(3));
        Assert.Equal(["ab", "🚀c"], "ab🚀c".Chunks(3));
        Assert.Equal(["🚀", "a"], "🚀a".Chunks(1));
        Assert.Empty("".Chunks(3));
        Assert.Throws<ArgumentOutOfRangeException>(() => "a".Chunks(0));
    }

    [Fact]
    public void Chunks_lose_nothing()
    {
        Gen.Select(Gen.String["ab "].Select(text => text.Replace("b", "🚀", StringComparison.Ordinal)), Gen.Int[2, 9]).ForAll(sample =>
        {
            var (text, length) = sample;
            Assert.Equal(text, string.Concat(text.Chunks(length)));
            Assert.All(text.Chunks(length), chunk => Assert.True(chunk.Length <= length && !char.IsLowSurrogate(chunk[0])));
        });
    }
}
