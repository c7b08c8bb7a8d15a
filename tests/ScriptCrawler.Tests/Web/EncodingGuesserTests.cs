using ScriptCrawler.Feeds;
using ScriptCrawler.Tests.Feeds;
using ScriptCrawler.Web;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Web;

public class EncodingGuesserTests
{
    private const string Russian = "Вчера вечером в нашем городе открылась новая библиотека для детей.";
    private const string Chinese = "昨天晚上我们的城市开了一家新的儿童图书馆。";
    private const string Japanese = "昨日の夜、私たちの町に新しい図書館ができました。";
    private const string Greek = "Χθες το βράδυ άνοιξε στην πόλη μας μια νέα βιβλιοθήκη. Άλλη μία χτίζεται.";
    private const string Polish = "Wczoraj wieczorem otwarto bibliotekę. Książki są dostępne dla każdego, a wstęp będzie bezpłatny do środy.";

    private readonly TestLog log = new();

    [Theory]
    [InlineData("windows-1251", Russian)]
    [InlineData("windows-1251", "МОЛОКО СГУЩЕННОЕ С САХАРОМ")]
    [InlineData("koi8-r", Russian)]
    [InlineData("ibm866", Russian)]
    [InlineData("iso-8859-5", Russian)]
    [InlineData("koi8-u", "Учора ввечері в нашому місті відкрилася нова бібліотека для дітей.")]
    [InlineData("gbk", Chinese)]
    [InlineData("big5", "昨天晚上我們的城市開了一家新的兒童圖書館。")]
    [InlineData("shift_jis", Japanese)]
    [InlineData("euc-jp", Japanese)]
    [InlineData("iso-2022-jp", Japanese)]
    [InlineData("euc-kr", "어제 저녁에 우리 도시에 새로운 어린이 도서관이 문을 열었습니다.")]
    [InlineData("windows-1253", Greek)]
    [InlineData("iso-8859-7", Greek)]
    [InlineData("windows-1250", Polish)]
    [InlineData("iso-8859-2", Polish)]
    [InlineData("windows-1250", "Včera večer byla v našem městě otevřena nová knihovna pro děti a jejich rodiče.")]
    [InlineData("windows-1254", "Dün akşam şehrimizde çocuklar için yeni bir kütüphane açıldı ve girişin ücretsiz olduğu söylendi.")]
    [InlineData("windows-1255", "אתמול בערב נפתחה בעיר שלנו ספרייה חדשה לילדים.")]
    [InlineData("windows-1256", "افتتحت مساء أمس في مدينتنا مكتبة جديدة للأطفال.")]
    [InlineData("windows-874", "เมื่อวานนี้ห้องสมุดแห่งใหม่สำหรับเด็กเปิดในเมืองของเรา")]
    [InlineData("windows-1252", "café")]
    [InlineData("windows-1252", "Zoë Müller and José Peña")]
    [InlineData("windows-1252", "It’s £5 – or €6 for 2 m²")]
    [InlineData("windows-1252", "Smørrebrød på Ærø")]
    [InlineData("windows-1252", "Informações à população")]
    [InlineData("utf-8", Russian)]
    public void Pages_JSON_and_feeds_are_read_alike_however_late_the_text_comes(string encoding, string text)
    {
        var filler = Repeat("plain\n", 20_000);
        var xml = FeedBytes.Of($"<?xml version='1.0'?><f>{filler}<e>{text}</e></f>", encoding);

        foreach (var kind in Enum.GetValues<ContentKind>())
        {
            Assert.Contains(text, Charsets.Decode(xml, Charsets.Detect(xml, null, kind)));
        }
        Assert.Equal(text, XmlFeedReader.Read(new MemoryStream(FeedBytes.Packed(xml)), null, "e", null).Single().Text());
        Assert.Equal(text, CsvFeedReader.Read(new MemoryStream(FeedBytes.Of(filler + text, encoding)), null, ";", null, log).Last()[0]);
    }

    [Fact]
    public void A_sign_that_repeats_does_not_crowd_out_the_text_after_it() =>
        Assert.Equal("windows-1251", Detect(FeedBytes.Of(Repeat("© 2024 ", 50_000) + Russian, "windows-1251")));

    [Theory]
    [InlineData("utf-8", "Zoë")]
    [InlineData("utf-8", Chinese)]
    [InlineData("gbk", Chinese)]
    [InlineData("shift_jis", Japanese)]
    public void A_stray_byte_changes_nothing(string encoding, string text) => Assert.Equal(encoding, Detect([0xE9, (byte)' ', .. FeedBytes.Of(text, encoding)]));

    [Fact]
    public void A_character_across_two_blocks_is_no_stray_byte()
    {
        Assert.Single(XmlFeedReader.Read(new MemoryStream(FeedBytes.Of($"<e>{Repeat("é笑😀a", 30_000)}</e>")), null, "e", null, log));
        Assert.Empty(log.Lines);
    }

    [Fact]
    public void A_declared_encoding_wins() =>
        Assert.Equal("windows-1252", Charsets.Detect(FeedBytes.Of(Russian, "windows-1251"), "application/json; charset=latin1", ContentKind.Json).WebName);

    [Fact]
    public void A_cut_feed_gives_its_first_elements_and_the_warning_names_the_guess()
    {
        var packed = FeedBytes.Packed(FeedBytes.Of("<f>" + string.Concat(Enumerable.Range(0, 5000).Select(number => $"<e n='{number}'>{Russian}</e>")), "koi8-r"));
        var elements = XmlFeedReader.Read(new MemoryStream(packed[..^100]), null, "e", null, log);

        Assert.Equal(Russian, elements.First().Text());
        Assert.Contains("read as koi8-r, which is a guess", log.Text);
        Assert.Contains("cut short", Assert.Throws<PageException>(elements.ToList).Message);
    }

    private static string Detect(byte[] body) => Charsets.Detect(body, null, ContentKind.Json).WebName;
}
