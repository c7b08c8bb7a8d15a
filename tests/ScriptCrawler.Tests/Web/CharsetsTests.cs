using System.Text;
using CsCheck;
using ScriptCrawler.Web;
using ScriptCrawler.Web.Decoding;

namespace ScriptCrawler.Tests.Web;

public class CharsetsTests
{
    [Theory]
    [InlineData("\u00EF\u00BB\u00BF<meta charset=gbk>", "text/html; charset=koi8-r", "utf-8")]
    [InlineData("<meta charset=gbk>", "text/html; CHARSET=\"KOI8-R\"", "koi8-r")]
    [InlineData("<meta charset=gbk>", "text/html; charset=nonsense", "gbk")]
    [InlineData("", "text/html; charset=sjis, text/html", "shift_jis")]
    [InlineData("", "text/html; note=\"; charset=gbk\"; charset=latin1", "windows-1252")]
    [InlineData("<META content='text/html; charset = \"big5\"' HTTP-EQUIV=Content-Type>", null, "big5")]
    [InlineData("<meta content='charset=big5'><meta charset=nonsense><meta/charset=' l2 '>", null, "iso-8859-2")]
    [InlineData("<!-- <meta charset=gbk> --><a title='<meta charset=gbk>'><script>'<meta charset=gbk>'</script><!--><meta charset=koi8>", null, "koi8-r")]
    [InlineData("<meta charset=utf-16>", null, "utf-8")]
    [InlineData("<meta charset=x-user-defined>", null, "windows-1252")]
    [InlineData("<?xml version='1.0' encoding='euc-kr'?><p>", null, "euc-kr")]
    [InlineData("<\0p\0>\0", null, "utf-16")]
    [InlineData("na\u00C3\u00AFve", null, "utf-8")]
    [InlineData("na\u00C3\u00AFve \u00E2\u0082", null, "utf-8")]
    [InlineData("caf\u00E9", null, "windows-1252")]
    public void The_encoding_of_a_page_is_found_in_the_order_of_the_standard(string bytes, string? contentType, string expected) =>
        Assert.Equal(expected, Charsets.Detect(Encoding.Latin1.GetBytes(bytes), contentType, ContentKind.Html).WebName);

    [Fact]
    public void A_late_meta_counts_in_HTML_only()
    {
        var body = Encoding.ASCII.GetBytes(new string(' ', 9000) + "<meta charset=gbk>");

        Assert.Equal("gbk", Charsets.Detect(body, null, ContentKind.Html).WebName);
        Assert.Equal("utf-8", Charsets.Detect(body, null, ContentKind.Json).WebName);
    }

    [Theory]
    [InlineData("latin1", "93718194", "“q\u0081”")]
    [InlineData("iso-8859-16", "A4AA", "€Ș")]
    [InlineData("iso-8859-7", "A4AE", "€\uFFFD")]
    [InlineData("gb2312", "E946809439FC36", "镕€😀")]
    [InlineData("gbk", "D03C81303C", "\uFFFD<\uFFFD0<")]
    [InlineData("big5", "A440A2A49DEF8862", "一═嘅\u00CA\u0304")]
    [InlineData("shift_jis", "8740B187909322", "①ｱ≒\uFFFD\"")]
    [InlineData("euc-jp", "C6FC8EB18FB0A1A4", "日ｱ丂\uFFFD")]
    [InlineData("euc-kr", "8C63B0A1", "똠가")]
    [InlineData("iso-2022-jp", "1B2442467C1B284241", "日A")]
    [InlineData("iso-2022-kr", "4142", "\uFFFD")]
    [InlineData("utf-16", "FEFF0041", "A")]
    public void Bytes_decode_as_in_a_browser(string label, string hex, string expected) =>
        Assert.Equal(expected, Charsets.Decode(Convert.FromHexString(hex), Charsets.ForLabel(label)!));

    [Fact]
    public void Every_label_of_the_standard_has_an_encoding_and_no_other_does()
    {
        Assert.Equal(228, EncodingLabels.Names.Count);
        Assert.All(EncodingLabels.Names.Keys, label => Assert.NotNull(Charsets.ForLabel(label.ToUpperInvariant())));
        Assert.Null(Charsets.ForLabel("utf-7"));
    }

    [Fact]
    public void Decoding_byte_by_byte_gives_the_same_text() =>
        Gen.Select(Samples.OneOf("gbk", "big5", "euc-jp", "shift_jis", "euc-kr", "koi8-u"), Gen.Byte.Array[0, 12]).ForAll(sample =>
        {
            var (encoding, bytes) = (Charsets.ForLabel(sample.Item1)!, sample.Item2);
            var (decoder, text, length) = (encoding.GetDecoder(), new char[encoding.GetMaxCharCount(bytes.Length)], 0);
            for (var at = 0; at < bytes.Length; at++)
            {
                length += decoder.GetChars(bytes, at, 1, text, length, flush: at == bytes.Length - 1);
            }
            Assert.Equal(encoding.GetString(bytes), new string(text, 0, length));
        });

    [Fact]
    public void Any_markup_has_an_encoding_and_a_byte_order_mark_always_wins() =>
        Samples.Joined("<meta ", "<script>", "</script", "<!--", "-->", "--!>", "<?xml ", "charset", "content", "encoding", "=", "'", "\"", "gbk", ">", "<", "/", ";", ",", "\\", "\0", "é")
            .ForAll(text =>
            {
                var body = Encoding.Latin1.GetBytes(text);
                Assert.NotNull(Charsets.Detect(body, "text/html;" + text, ContentSniffer.KindOf(null, body)));
                Assert.Equal("utf-8", Charsets.Detect([0xEF, 0xBB, 0xBF, .. body], text, ContentKind.Html).WebName);
            });
}
