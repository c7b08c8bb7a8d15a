using System.Globalization;

namespace ScriptCrawler.Extraction.Values;

/// <summary>Finds the first date in a text, with the weekday and the time around it. A date has a day, a month and a year. It never throws.</summary>
internal static class DateReader
{
    private const int MaxWordsBetween = 4;

    public static DateMatch? Find(ReadOnlySpan<char> text, CultureInfo? culture)
    {
        var language = DateLanguage.Of(culture);
        for (var start = 0; start < text.Length; start++)
        {
            var (first, before) = (text[start], text.At(start - 1));
            var isStart = char.IsDigit(first) ? !char.IsDigit(before) : char.IsLetter(first) && (!char.IsLetter(before) || before >= '\u3000');
            if (isStart && ReadAt(text, start, language) is { } date)
            {
                return date;
            }
        }

        return null;
    }

    private static DateMatch? ReadAt(ReadOnlySpan<char> text, int start, DateLanguage language)
    {
        var position = start;
        var day = DayReader.Read(text, position, language);
        if (day is null && language.Weekdays.TrySkip(text, ref position))
        {
            day = DayReader.Read(text, SkipBetween(text, position, language, out _), language);
        }

        TimeMatch? time = null;
        if (day is null && text.At(start - 1) is not (':' or '.') && (time = TimeReader.Read(text, start, language, isAnnounced: false)) is { } before)
        {
            day = DayReader.Read(text, SkipBetween(text, before.End, language, out _), language);
        }

        if (day is not { } date)
        {
            return null;
        }

        var end = date.End;
        var after = text.At(end) is 'T' or 't' && text.HasDigitAt(end + 1)
            ? TimeReader.ReadIso(text, end + 1, language)
            : TimeReader.Read(text, SkipBetween(text, end, language, out var isAnnounced), language, isAnnounced);
        if (after is { } written)
        {
            (time, end) = (written, written.End);
        }

        var value = time is { } clock && DateTime.MaxValue - date.Value >= clock.Value ? date.Value + clock.Value : date.Value;
        return new DateMatch(value, start, end - start, date.IsAmbiguous, time?.Offset ?? date.Offset);
    }

    /// <summary>Moves past what joins a weekday, a date and a time: punctuation, weekdays, and words such as "at".</summary>
    private static int SkipBetween(ReadOnlySpan<char> text, int position, DateLanguage language, out bool announcesTime)
    {
        announcesTime = false;
        for (var words = 0; ; words++)
        {
            for (var marks = 0; marks < 3 && IsJoiningMark(text.At(position = text.SkipSpace(position))); marks++)
            {
                position++;
            }

            position = text.SkipSpace(position);
            var isTimeWord = words < MaxWordsBetween && language.TimeWords.TrySkip(text, ref position);
            announcesTime |= isTimeWord;
            if (!isTimeWord && (words == MaxWordsBetween || !(language.Weekdays.TrySkip(text, ref position) || language.DateWords.TrySkip(text, ref position))))
            {
                return position;
            }
        }
    }

    private static bool IsJoiningMark(char character) => character is ',' or '.' or '-' or '–' or '—' or '|' or '/' or '·' or '•' or '@' or '(' or ')' or '،' or '_';
}
