using System.Globalization;

namespace ScriptCrawler.Http;

/// <summary>Dates in headers, read by the forgiving rules of RFC 6265, 5.1.1, which cover all three HTTP forms.</summary>
internal static class HttpDate
{
    private static readonly string[] Months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

    public static DateTimeOffset? Parse(string? text)
    {
        int[]? clock = null;
        int? day = null, month = null, year = null;
        foreach (var token in Tokens(text ?? ""))
        {
            if (clock is null && token.Split(':') is [var hour, var minute, var second, ..]
                && (Number(hour, 1, 2), Number(minute, 1, 2), Number(second, 1, 2)) is ({ } hours, { } minutes, { } seconds))
            {
                clock = [hours, minutes, seconds];
            }
            else if (day is null && Number(token, 1, 2) is { } number)
            {
                day = number;
            }
            else if (month is null && Array.FindIndex(Months, name => token.StartsWith(name, StringComparison.OrdinalIgnoreCase)) is var index and >= 0)
            {
                month = index + 1;
            }
            else
            {
                year ??= Number(token, 2, 4);
            }
        }
        year += year < 70 ? 2000 : year < 100 ? 1900 : 0;
        return clock is [< 24, < 60, < 60] && year > 1600 && month is not null && day >= 1 && day <= DateTime.DaysInMonth(year.Value, month.Value)
            ? new DateTimeOffset(year.Value, month.Value, day.Value, clock[0], clock[1], clock[2], TimeSpan.Zero)
            : null;
    }

    /// <summary>A count of seconds, which may have a fraction; null if the text is not one. A huge count becomes 100 years.</summary>
    public static TimeSpan? ParseSeconds(ReadOnlySpan<char> text) =>
        double.TryParse(text.Trim(), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var seconds) && seconds >= 0
            ? TimeSpan.FromSeconds(Math.Min(seconds, 100 * 365.0 * 24 * 3600))
            : null;

    private static string[] Tokens(string text) =>
        string.Concat(text.Select(character => char.IsAsciiLetterOrDigit(character) || character == ':' ? character : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static int? Number(string token, int fewestDigits, int mostDigits)
    {
        var digits = token.TakeWhile(char.IsAsciiDigit).Count();
        return digits >= fewestDigits && digits <= mostDigits ? int.Parse(token.AsSpan(0, digits), CultureInfo.InvariantCulture) : null;
    }
}
