using System.Globalization;
using ScriptCrawler.Web;

namespace ScriptCrawler.Feeds.Reading;

/// <summary>The W3C dates of sitemaps and Atom, and the RFC 822 dates of RSS. With no zone, a time is UTC.</summary>
internal static class FeedDates
{
    /// <summary>The latest moment that the text can mean, so that a vague date never hides a change; null if it is no date.</summary>
    public static DateTimeOffset? LatestMoment(string text)
    {
        try
        {
            return Exactly(text, "yyyy")?.AddYears(1).AddTicks(-1)
                ?? Exactly(text, "yyyy-MM")?.AddMonths(1).AddTicks(-1)
                ?? Exactly(text, "yyyy-MM-ddK")?.AddDays(1).AddTicks(-1)
                ?? WithTime(text);
        }
        catch (ArgumentOutOfRangeException)
        {
            // The year 9999 has no year after it.
            return DateTimeOffset.MaxValue;
        }
    }

    private static DateTimeOffset? Exactly(string text, string format) =>
        DateTimeOffset.TryParseExact(text, format, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment) ? moment : null;

    // The year must come first or the month be a word: 01/02/2024 can be either of two days.
    private static DateTimeOffset? WithTime(string text)
    {
        var isClear = text is [_, _, _, _, '-', ..] || text.Split(' ').Any(word => word.Length == 3 && word.All(char.IsAsciiLetter) && word is not ("GMT" or "UTC"));
        return isClear && DateTimeOffset.TryParse(WithOffset(text), CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var moment) ? moment : null;
    }

    private static string WithOffset(string text)
    {
        var zone = text.LastIndexOf(' ') + 1;
        return ZoneNames.OffsetOf(text.AsSpan(zone)) is { } offset
            ? text[..zone] + (offset < TimeSpan.Zero ? '-' : '+') + offset.ToString(@"hh\:mm", CultureInfo.InvariantCulture)
            : text;
    }
}
