using ScriptCrawler.Web;

namespace ScriptCrawler.Extraction.Values;

/// <summary>Reads a time of day and its zone at a given place: 13:19:05.2+01:00, 1:19 PM EST, 1pm, 13h19, 13.19 Uhr, 下午1時19分.</summary>
internal static class TimeReader
{
    /// <param name="isAnnounced">A word such as "kl." came before, so 13.19 is a time and not a price.</param>
    public static TimeMatch? Read(ReadOnlySpan<char> text, int position, DateLanguage language, bool isAnnounced)
    {
        // "am" before a time is German for "on".
        int? half = null;
        if (!char.IsAsciiLetter(text.At(position)) && language.DayHalves.TryRead(text, ref position, out var halfBefore))
        {
            (half, position) = (halfBefore, text.SkipSpace(position));
        }

        if (text.CountDigits(position) is not (> 0 and <= 2 and var digits))
        {
            return null;
        }

        var (hour, minute, second, ticks) = (text.ValueOf(position, digits), 0, 0, 0);
        position += digits;
        var mark = text.At(position);
        var hasSeconds = false;
        var isTime = mark == ':';
        if (mark is ':' or '.' && text.CountDigits(position + 1) == 2)
        {
            minute = text.ValueOf(position + 1, 2);
            position += 3;
            hasSeconds = text.At(position) == mark && text.CountDigits(position + 1) == 2;
            if (hasSeconds)
            {
                second = text.ValueOf(position + 1, 2);
                position += 3;
                ticks = ReadFraction(text, ref position);
            }

            isTime |= isAnnounced || language.HasDottedTimes;
        }
        else if (isTime = TrySkipUnit(text, ref position, "時时点點시h"))
        {
            // "2h" alone is more often a duration.
            var hourEnd = position;
            minute = ReadWithUnit(text, ref position, "分분", unitIsNeeded: text.At(position - 1) != 'h');
            second = ReadWithUnit(text, ref position, "秒초", unitIsNeeded: true);
            isTime = position > hourEnd || text.At(position - 1) != 'h' || isAnnounced;
        }

        var next = text.SkipSpace(position);
        if (half is null && hour <= 12 && language.DayHalves.TryRead(text, ref next, out var halfAfter) && !IsGermanAm(text, next, language))
        {
            (half, isTime) = (halfAfter, true);
            position = text.At(next) == '.' && text.At(next - 2) is '.' or ' ' ? next + 1 : next;
        }
        else if (text.SkipSpace(position) is var word && language.TimeWords.TryRead(text, ref word, out var meansClock) && meansClock == 1
            && (isTime || mark == '.' || text.At(word - 2) is 'h' or 'H' or 'u'))
        {
            (position, isTime) = (word, true);
        }
        else if (hour > 12 && language.DayHalves.TrySkip(text, ref next) && !IsGermanAm(text, next, language))
        {
            position = next;
        }

        hour = half is { } hours && hour <= 12 ? (hour % 12) + hours : hour;
        if (!isTime || minute > 59 || second > 60 || hour > (minute + second == 0 ? 24 : 23))
        {
            return null;
        }

        var offset = ReadZone(text, ref position, minusIsOffset: hasSeconds);
        return new TimeMatch(new TimeSpan(hour, minute, Math.Min(second, 59)) + TimeSpan.FromTicks(ticks), offset, position);
    }

    /// <summary>Reads what follows the T of ISO 8601, which may also be 131905 or 1319.</summary>
    public static TimeMatch? ReadIso(ReadOnlySpan<char> text, int position, DateLanguage language)
    {
        var digits = text.CountDigits(position);
        if (digits is not (4 or 6))
        {
            var time = Read(text, position, language, isAnnounced: true);
            var end = time?.End ?? 0;
            return time is { Offset: null } plain ? plain with { Offset = ReadZone(text, ref end, minusIsOffset: true), End = end } : time;
        }

        var (hour, minute, second) = (text.ValueOf(position, 2), text.ValueOf(position + 2, 2), text.ValueOf(position + 4, digits - 4));
        position += digits;
        var fraction = TimeSpan.FromTicks(ReadFraction(text, ref position));
        var offset = ReadZone(text, ref position, minusIsOffset: true);
        return hour < 24 && minute < 60 && second < 60 ? new TimeMatch(new TimeSpan(hour, minute, second) + fraction, offset, position) : null;
    }

    // In "12:30 am 4. März", it means "on".
    private static bool IsGermanAm(ReadOnlySpan<char> text, int end, DateLanguage language) =>
        language.IsGerman && text[..end].EndsWith("am") && text.HasDigitAt(text.SkipSpace(end));

    private static int ReadFraction(ReadOnlySpan<char> text, ref int position)
    {
        var digits = text.At(position) is '.' or ',' ? text.CountDigits(position + 1) : 0;
        var ticks = 0;
        for (var index = 0; index < 7; index++)
        {
            ticks = (ticks * 10) + (index < digits ? text.ValueOf(position + 1 + index, 1) : 0);
        }

        position += digits > 0 ? digits + 1 : 0;
        return ticks;
    }

    private static bool TrySkipUnit(ReadOnlySpan<char> text, ref int position, string units)
    {
        var unit = text.SkipSpace(position);
        var isUnit = units.Contains(text.At(unit)) && !char.IsAsciiLetter(text.At(unit + 1));
        position = isUnit ? unit + 1 : position;
        return isUnit;
    }

    private static int ReadWithUnit(ReadOnlySpan<char> text, ref int position, string units, bool unitIsNeeded)
    {
        var start = text.SkipSpace(position);
        var digits = text.CountDigits(start);
        var end = start + digits;
        if (digits is 0 or > 2 || !(TrySkipUnit(text, ref end, units) || (!unitIsNeeded && digits == 2)))
        {
            return 0;
        }

        position = end;
        return text.ValueOf(start, digits);
    }

    /// <param name="minusIsOffset">False where "10:00-12:00" is more likely a span of time.</param>
    private static TimeSpan? ReadZone(ReadOnlySpan<char> text, ref int position, bool minusIsOffset)
    {
        var start = text.SkipSpace(position);
        var end = start;
        while (char.IsAsciiLetterUpper(text.At(end)))
        {
            end++;
        }

        var offset = char.IsLetter(text.At(end)) ? null : ZoneNames.OffsetOf(text[start..end]);
        if (end > start && offset is null)
        {
            return null;
        }

        position = offset is null ? position : end;
        var sign = text.At(end) switch
        {
            '+' => 1,
            '-' or '\u2212' when minusIsOffset || offset is not null || text.CountDigits(end + 1) == 4 => -1,
            _ => 0,
        };
        var digits = text.CountDigits(end + 1);
        if (sign == 0 || digits is 0 or 3 or > 4)
        {
            return offset;
        }

        var hasColon = digits < 4 && text.At(end + 1 + digits) == ':' && text.CountDigits(end + 2 + digits) == 2;
        var last = end + 1 + digits + (hasColon ? 3 : 0);
        var (hours, minutes) = (text.ValueOf(end + 1, Math.Min(digits, 2)), hasColon || digits == 4 ? text.ValueOf(last - 2, 2) : 0);
        if (minutes > 59 || (hours * 60) + minutes > 14 * 60)
        {
            return offset;
        }

        position = last;
        return new TimeSpan(sign * hours, sign * minutes, 0);
    }
}
