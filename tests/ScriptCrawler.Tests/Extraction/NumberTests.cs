using System.Globalization;
using CsCheck;
using ScriptCrawler.Extraction;
using ScriptCrawler.Extraction.Values;

namespace ScriptCrawler.Tests.Extraction;

public class NumberTests
{
    [Theory]
    [InlineData("1.299,00 €", "1299.00")]
    [InlineData("$1,299", "1299")]
    [InlineData("12,50", "12.50")]
    [InlineData("1.299", "1299")]
    [InlineData("0.299", "0.299")]
    [InlineData("0,299 kg", "0.299")]
    [InlineData("3.14159", "3.14159")]
    [InlineData("1,234,567.891", "1234567.891")]
    [InlineData("1 234\u202F567,5 zł", "1234567.5")]
    [InlineData("1 234,567", "1234.567")]
    [InlineData("CHF 1’299.–", "1299")]
    [InlineData("₹12,34,567.50", "1234567.50")]
    [InlineData("1.299.00", "1299.00")]
    [InlineData("١٬٢٣٤٫٥", "1234.5")]
    [InlineData("१२३", "123")]
    [InlineData("１，２００円", "1200")]
    [InlineData("$.75", "0.75")]
    [InlineData("Rs.75", "75")]
    [InlineData("It costs 5.", "5")]
    [InlineData("19€99", "19.99")]
    [InlineData("19, 99 €", "19.99")]
    [InlineData("19€ 25€", "19")]
    [InlineData("1.5e-3 m", "0.0015")]
    [InlineData("12E3", "12")]
    public void A_number_is_read_however_it_is_grouped(string text, string expected) => Assert.Equal(expected, Show(text.ToNumber()));

    [Theory]
    [InlineData("-5 °C", "-5")]
    [InlineData("low: \u22123,5", "-3.5")]
    [InlineData("-$4.50", "-4.50")]
    [InlineData("$-4.50", "-4.50")]
    [InlineData("-R$ 4,50", "-4.50")]
    [InlineData("-.5", "-0.5")]
    [InlineData("Lamp - $4.50", "4.50")]
    [InlineData("COVID-19", "19")]
    [InlineData("3-5 days", "3")]
    public void A_dash_is_a_minus_only_where_it_belongs_to_the_number(string text, string expected) => Assert.Equal(expected, Show(text.ToNumber()));

    [Theory]
    [InlineData("1,2,3", "1")]
    [InlineData("sizes 10, 12", "10")]
    [InlineData("51.5074,0.1278", "51.5074")]
    [InlineData("2020 100 copies", "2020")]
    [InlineData("5\n100", "5")]
    [InlineData("555 123 4567", "555")]
    [InlineData("5'10\"", "5")]
    [InlineData("2020-03-04", "2020")]
    [InlineData("since 15.08.2017: 7 €", "7")]
    public void Neighbouring_numbers_are_not_run_together(string text, string expected) => Assert.Equal(expected, Show(text.ToNumber()));

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("sold out -.,")]
    [InlineData("15.08.2017")]
    [InlineData("192.168.1.1")]
    [InlineData("99999999999999999999999999999999 or 5")]
    [InlineData("1e999")]
    public void Text_with_no_number_that_fits_a_decimal_gives_null(string? text) => Assert.Null(text.ToNumber());

    [Theory]
    [InlineData("1.299", "de", "1299")]
    [InlineData("1,299", "de", "1.299")]
    [InlineData("1.299", "en", "1.299")]
    [InlineData("1,299", "pt_BR", "1.299")]
    [InlineData("12.50", "de", "12.50")]
    [InlineData("1,299.50", "de", "1299.50")]
    public void A_culture_settles_what_the_digits_leave_open(string text, string culture, string expected) => Assert.Equal(expected, Show(text.ToNumber(culture)));

    [Theory]
    [InlineData("german")]
    [InlineData("xx")]
    [InlineData("#,##0.00")]
    [InlineData("")]
    public void An_unknown_culture_is_an_error_even_with_no_text(string culture) =>
        Assert.StartsWith($"There is no culture \"{culture}\". Give", Assert.Throws<ArgumentException>(() => "".ToNumber(culture)).Message);

    [Fact]
    public void A_match_says_where_the_number_is() => Assert.Equal(new NumberMatch(-1200.5m, 4, 9), NumberReader.Find("now -$1,200.5 each", null));

    [Fact]
    public void What_any_culture_writes_is_read_back() =>
        Gen.Select(Gen.OneOf(CultureInfo.GetCultures(CultureTypes.SpecificCultures)), Gen.Long[-999_999_999_999, 999_999_999_999], Gen.Int[0, 9], Gen.Int[0, 4])
            .ForAll(sample =>
            {
                var (culture, digits, shift, places) = sample;
                var number = decimal.Round(digits / (decimal)Math.Pow(10, shift + places), places);

                Assert.Equal(number, $"about {number.ToString($"N{places}", culture)} each".ToNumber(culture.Name));
            });

    [Fact]
    public void Any_text_gives_a_place_within_it_or_nothing() =>
        Gen.Char["0123456789.,' -−€$eE٣a"].Array[0, 40].ForAll(text =>
            Assert.True(NumberReader.Find(text, null) is not { } match || char.IsDigit(text.AsSpan(match.Start, match.Length)[^1])));

    private static string? Show(decimal? number) => number?.ToString(CultureInfo.InvariantCulture);
}
