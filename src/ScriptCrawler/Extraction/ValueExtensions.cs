using ScriptCrawler.Extraction.Values;

namespace ScriptCrawler.Extraction;

/// <summary>Reads numbers and dates in scraped text. The machine's own culture and time zone play no part.</summary>
public static class ValueExtensions
{
    /// <summary>
    /// The first number or price in the text, or null: "1.299,00 €", "$1,299", "12,50". A lone separator before exactly three
    /// digits groups thousands, unless 0 leads.
    /// </summary>
    public static decimal? ToNumber(this string? text) => NumberReader.Find(text, null)?.Value;

    /// <summary>The first number or price in the text, or null. The culture, such as "de", says what "1.299" and "1,299" mean.</summary>
    /// <exception cref="ArgumentException">The culture is unknown.</exception>
    public static decimal? ToNumber(this string? text, string culture) => NumberReader.Find(text, Cultures.Get(culture))?.Value;

    /// <summary>The first date in the text, in digits or English words, or null. Its time is the one written, whatever zone follows.</summary>
    /// <exception cref="FormatException">Day and month could be either way round, as in 03/04/2020.</exception>
    public static DateTime? ToDate(this string? text) => DateReader.Find(text, null) switch
    {
        { IsAmbiguous: true } date => throw new FormatException(
            $"\"{text.AsSpan(date.Start, date.Length)}\" can be read with the day or the month first. Give the site's culture: "
            + "ToDate(\"en-GB\") reads the day first, and ToDate(\"en-US\") the month."),
        var date => date?.Value,
    };

    /// <summary>
    /// The first date in the text, or null. The culture, such as "pt-BR", gives the months' names and the order of day and month.
    /// The time is the one written, whatever zone follows.
    /// </summary>
    /// <exception cref="ArgumentException">The culture is unknown.</exception>
    public static DateTime? ToDate(this string? text, string culture) => DateReader.Find(text, Cultures.Get(culture))?.Value;
}
