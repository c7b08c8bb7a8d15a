using System.Globalization;
using CsCheck;
using ScriptCrawler.Extraction;
using ScriptCrawler.Extraction.Values;

namespace ScriptCrawler.Tests.Extraction;

public class DateTests
{
    [Theory]
    [InlineData("2020-03-04", "2020-03-04 00:00:00")]
    [InlineData("2020-03-04T23:30:05.25-05:00", "2020-03-04 23:30:05.25")]
    [InlineData("20200304T101500Z", "2020-03-04 10:15:00")]
    [InlineData("20200304", "2020-03-04 00:00:00")]
    [InlineData("2020-03-04 24:00", "2020-03-05 00:00:00")]
    [InlineData("/news/2020/3/4/17", "2020-03-04 00:00:00")]
    [InlineData("Sun, 06 Nov 1994 08:49:37 GMT", "1994-11-06 08:49:37")]
    [InlineData("Sunday, 06-Nov-94 08:49:37 GMT", "1994-11-06 08:49:37")]
    [InlineData("Sun Nov  6 08:49:37 1994", "1994-11-06 08:49:37")]
    [InlineData("Wed Oct 10 20:19:24 +0000 2018", "2018-10-10 20:19:24")]
    [InlineData("Posted Sept. 4, 2011, 1:19 PM by Ann", "2011-09-04 13:19:00")]
    [InlineData("the 22nd of MARCH 2020 at 12 a.m.", "2020-03-22 00:00:00")]
    [InlineData("March 1st, 2020 @ 12:05pm", "2020-03-01 12:05:00")]
    [InlineData("1:19 PM ET, Sun September 4, 2011", "2011-09-04 13:19:00")]
    [InlineData("4 Mar '20", "2020-03-04 00:00:00")]
    [InlineData("Mar-04-20", "2020-03-04 00:00:00")]
    [InlineData("4–6 March 2020", "2020-03-04 00:00:00")]
    [InlineData("March 4-6, 2020", "2020-03-04 00:00:00")]
    [InlineData("Cup 2019, March 4, 2020", "2020-03-04 00:00:00")]
    [InlineData("2020 Mar 4", "2020-03-04 00:00:00")]
    [InlineData("4 March 2020, 12.50 each", "2020-03-04 00:00:00")]
    [InlineData("4 March 2020 - 3 comments", "2020-03-04 00:00:00")]
    [InlineData("25/12/2020 7:05", "2020-12-25 07:05:00")]
    [InlineData("12/25/99", "1999-12-25 00:00:00")]
    [InlineData("04.04.2020", "2020-04-04 00:00:00")]
    [InlineData("发布于2020年3月4日 下午3:20", "2020-03-04 15:20:00")]
    [InlineData("２０２０年３月４日（水）", "2020-03-04 00:00:00")]
    [InlineData("2020년 3월 4일 오후 3시 20분", "2020-03-04 15:20:00")]
    public void A_date_that_can_mean_one_thing_needs_no_culture(string text, string expected) => Assert.Equal(expected, Show(text.ToDate()));

    [Theory]
    [InlineData("3 de março de 2020 às 14h30", "pt-BR", "2020-03-03 14:30:00")]
    [InlineData("03/04/2020", "en-US", "2020-03-04 00:00:00")]
    [InlineData("03/04/2020", "en-GB", "2020-04-03 00:00:00")]
    [InlineData("03/04/2020", "sv", "2020-04-03 00:00:00")]
    [InlineData("25/04/2020", "en-US", "2020-04-25 00:00:00")]
    [InlineData("20/03/04", "ja", "2020-03-04 00:00:00")]
    [InlineData("Mi., 4. Mrz. 2020 um 9.15 Uhr", "de", "2020-03-04 09:15:00")]
    [InlineData("12:30 am 4.3.20", "de", "2020-03-04 12:30:00")]
    [InlineData("4. März 2020, 18 Uhr", "de", "2020-03-04 18:00:00")]
    [InlineData("March 4, 2020", "de", "2020-03-04 00:00:00")]
    [InlineData("mar. 1er fevrier 2022 à 9 h 05", "fr", "2022-02-01 09:05:00")]
    [InlineData("mar, 03/04/2020", "es", "2020-04-03 00:00:00")]
    [InlineData("4 марта 2020 г. в 10:15", "ru", "2020-03-04 10:15:00")]
    [InlineData("4 września 2020, godz. 10.15", "pl", "2020-09-04 10:15:00")]
    [InlineData("4 NİSAN 2020", "tr", "2020-04-04 00:00:00")]
    [InlineData("2020. március 4.", "hu", "2020-03-04 00:00:00")]
    [InlineData("4 มีนาคม 2563", "th", "2020-03-04 00:00:00")]
    [InlineData("۱۴ اسفند ۱۳۹۸", "fa", "2020-03-04 00:00:00")]
    public void A_culture_gives_the_words_and_the_order(string text, string culture, string expected) => Assert.Equal(expected, Show(text.ToDate(culture)));

    [Theory]
    [InlineData(null)]
    [InlineData("yesterday at 10:30")]
    [InlineData("March 2020")]
    [InlineData("4 March 10:30")]
    [InlineData("March 4, 20 comments")]
    [InlineData("30 February 2020")]
    [InlineData("2020-13-01")]
    [InlineData("version 1.2.10")]
    [InlineData("10.11.12.13")]
    [InlineData("call 01-23-45-67-89")]
    [InlineData("order 20200304")]
    [InlineData("3 markets 2020")]
    public void Text_without_a_whole_date_gives_null(string? text) => Assert.Null(text.ToDate());

    [Fact]
    public void A_date_that_can_mean_two_days_asks_for_a_culture()
    {
        var error = Assert.Throws<FormatException>(() => "due 03/04/2020, sharp".ToDate());

        Assert.StartsWith("\"03/04/2020\" can be read with the day or the month first. Give the site's culture: ToDate(\"en-GB\")", error.Message);
    }

    [Theory]
    [InlineData("2020-03-04T10:00Z", 0)]
    [InlineData("2020-03-04T10:00-05:00", -300)]
    [InlineData("2020-03-04 10:00:00 +0530", 330)]
    [InlineData("Wednesday, 4 March 2020 10:00 GMT+1", 60)]
    [InlineData("March 4, 2020 10:00 a.m. PST", -480)]
    public void A_zone_is_part_of_the_match_but_does_not_move_the_time(string text, int minutes)
    {
        Assert.Equal(new DateMatch(new DateTime(2020, 3, 4, 10, 0, 0), 1, text.Length, false, TimeSpan.FromMinutes(minutes)), DateReader.Find($"[{text}]", null));
        Assert.Equal(DateTimeKind.Unspecified, text.ToDate()?.Kind);
    }

    [Fact]
    public void The_end_of_a_span_of_time_is_no_zone() => Assert.Null(DateReader.Find("4 March 2020 10:00-12:00", null)!.Value.Offset);

    [Fact]
    public void What_a_culture_writes_is_read_back()
    {
        var cultures = ("en-US en-GB en-AU en-CA en-IN de-DE de-AT fr-FR fr-CA es-ES es-MX pt-BR pt-PT it-IT nl-NL ca-ES sv-SE da-DK nb-NO fi-FI pl-PL cs-CZ "
            + "sk-SK hu-HU ro-RO hr-HR bg-BG ru-RU uk-UA lt-LT lv-LV et-EE el-GR tr-TR he-IL ar-EG fa-IR hi-IN th-TH vi-VN id-ID ja-JP ko-KR zh-CN zh-TW").Split(' ');

        Gen.Select(Gen.OneOf(cultures), Gen.Int[0, 60 * 365 * 24 * 60], Gen.OneOf("d", "D", "g", "f", "s", "R")).ForAll(sample =>
        {
            var (culture, minutes, format) = sample;
            var date = DateTime.UnixEpoch.AddMinutes(minutes);
            var text = date.ToString(format, CultureInfo.GetCultureInfo(culture));

            Assert.Equal((text, Show(format is "d" or "D" ? date.Date : date)), (text, Show(text.ToDate(culture))));
        }, cases: 6000);
    }

    [Fact]
    public void Any_text_gives_a_place_within_it_or_nothing()
    {
        var parts = Gen.OneOf("2020", "9999", "1398", "0", "3", "04", "24", "31", "-", "/", ".", ":", " ", ", ", "T", "Z", "+", "March", "pm", "h", "年", "月", "Mon", "٣");

        Gen.Select(parts.Array[0, 16], Gen.OneOf<string>(null, "de", "ja", "fa", "ar-SA")).ForAll(sample =>
        {
            var text = string.Concat(sample.Item1);
            var match = DateReader.Find(text, sample.Item2 is { } name ? Cultures.Get(name) : null);

            Assert.True(match is not { } found || (found.Length >= 6 && found.End <= text.Length), text);
        }, cases: 30000);
    }

    private static string? Show(DateTime? date) => date?.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture);
}
