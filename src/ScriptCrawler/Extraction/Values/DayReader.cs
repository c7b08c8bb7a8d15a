namespace ScriptCrawler.Extraction.Values;

/// <summary>Reads a day, a month and a year, in any of their orders, at a given place in a text.</summary>
internal ref struct DayReader
{
    /// <summary>Two digits are a year from 1950 to 2049, as elsewhere in .NET.</summary>
    private const int LastTwoDigitYear = 49;

    private readonly ReadOnlySpan<char> text;
    private readonly DateLanguage language;
    private readonly int start;
    private int position;

    private DayReader(ReadOnlySpan<char> text, int start, DateLanguage language)
    {
        this.text = text;
        (this.start, position, this.language) = (start, start, language);
    }

    public static DateMatch? Read(ReadOnlySpan<char> text, int start, DateLanguage language)
    {
        DayReader reader = new(text, start, language), inWords = reader;
        return text.CountDigits(start) switch
        {
            0 => reader.MonthDayYear(),
            1 or 2 => reader.DigitsWithShortStart() ?? inWords.DayMonthYear(),
            4 => reader.DigitsWithYearFirst() ?? inWords.YearThenWords(),
            8 => reader.IsoBasic(),
            _ => null,
        };
    }

    // 20200304 could be any number, unless a time follows or it stands alone.
    private DateMatch? IsoBasic()
    {
        position += 8;
        var isDate = (text.At(position) == 'T' && text.CountDigits(position + 1) is 4 or 6) || text.Trim().Length == 8;
        return isDate ? Match(text.ValueOf(start, 4), text.ValueOf(start + 4, 2), text.ValueOf(start + 6, 2)) : null;
    }

    // 2020-03-04, 2020/3/4, 2020. 3. 4.
    private DateMatch? DigitsWithYearFirst()
    {
        var year = ReadYear();
        var mark = text.At(position);
        return TrySkipMark(mark) && TryReadShort(out var month) && TrySkipMark(mark) && TryReadShort(out var day) ? Match(year, month, day) : null;
    }

    // 4.3.2020, 03/04/20, and 20/03/04 where the year comes first
    private DateMatch? DigitsWithShortStart()
    {
        TryReadShort(out var first);
        var mark = text.At(text.SkipDirectionMarks(position));
        if (!TrySkipMark(mark) || !TryReadShort(out var second) || !TrySkipMark(mark) || text.CountDigits(position) is not ((2 or 4) and var digits))
        {
            return null;
        }

        var isPadded = position - start >= "04.03.".Length;
        var last = text.ValueOf(position, digits);
        position += digits;

        // More parts make it an address or a telephone number, and 1.2.10 is more likely a version.
        var hasMoreParts = (text.At(start - 1) == mark && text.HasDigitAt(start - 2)) || (text.At(position) == mark && text.HasDigitAt(position + 1));
        if (digits == 2 && (hasMoreParts || (mark == '.' && !isPadded && language.IsDayFirst is null)))
        {
            return null;
        }

        if (digits == 2 && language.IsYearFirst && Match(FullYear(first), second, last) is { } yearFirst)
        {
            return yearFirst;
        }

        var year = digits == 2 ? FullYear(last) : last;
        var (dayFirst, monthFirst) = (Match(year, second, first), Match(year, first, second));
        return language.IsDayFirst switch
        {
            null when dayFirst is { } date && monthFirst is not null => date with { IsAmbiguous = first != second },
            false => monthFirst ?? dayFirst,
            _ => dayFirst ?? monthFirst,
        };
    }

    // 4th of March 2020, 04-Mar-20, 4–6 March 2020
    private DateMatch? DayMonthYear()
    {
        if (text.At(start - 1) is ':' or '.' && text.HasDigitAt(start - 2))
        {
            return null;
        }

        TryReadShort(out var day);
        SkipEndOfRange(day);
        return TryReadMonth(out var month) && TryReadLastYear(out var year) ? Match(year, month, day) : null;
    }

    // Sept. 4, 2011; March 4–6, 2020; and C's "Nov 6 08:49:37 1994"
    private DateMatch? MonthDayYear()
    {
        if (!language.Months.TryRead(text, ref position, out var month) || !TryReadDay(out var day))
        {
            return null;
        }

        if (TimeReader.Read(text, text.SkipSpace(position), language, isAnnounced: false) is { } time && text.CountDigits(text.SkipSpace(time.End)) == 4)
        {
            position = text.SkipSpace(time.End);
            return Match(ReadYear(), month, day) is { } date ? date with { Value = date.Value + time.Value, Offset = time.Offset } : null;
        }

        var dayEnd = position;
        SkipEndOfRange(day);
        if (TryReadLastYear(out var year))
        {
            return Match(year, month, day);
        }

        position = dayEnd;
        return TryReadLastYear(out year) ? Match(year, month, day) : null;
    }

    // 2020年3月4日, 2020. március 4., 2020. gada 4. marts
    private DateMatch? YearThenWords()
    {
        var year = ReadYear();
        var yearEnd = position;
        if (TrySkipUnit("年년"))
        {
            if (!TryReadShort(out var number) || !TrySkipUnit("月월") || !TryReadShort(out var dayNumber))
            {
                return null;
            }

            position += text.At(text.SkipSpace(position)) is '日' or '일' or '号' or '號' ? text.SkipSpace(position) + 1 - position : 0;
            return Match(year, number, dayNumber);
        }

        var isRead = TryReadMonth(out var month) & TryReadDay(out var day);
        if (isRead || (month == 0 && day > 0 && HasLetters(text[yearEnd..position]) && TryReadMonth(out month)))
        {
            // In "Cup 2019, March 4, 2020", the first number is not the date's year.
            var end = position;
            var hasOwnYear = TryReadLastYear(out _);
            position = end;
            return hasOwnYear ? null : Match(year, month, day);
        }

        return null;
    }

    private static bool HasLetters(ReadOnlySpan<char> part)
    {
        foreach (var character in part)
        {
            if (char.IsLetter(character))
            {
                return true;
            }
        }

        return false;
    }

    private static int FullYear(int twoDigits) => twoDigits + (twoDigits <= LastTwoDigitYear ? 2000 : 1900);

    private readonly DateMatch? Match(int year, int month, int day) =>
        year is >= 1000 and < 3000 && language.Day(year, month, day) is { } date ? new DateMatch(date, start, position - start, IsAmbiguous: false, Offset: null) : null;

    private int ReadYear()
    {
        position += 4;
        return text.ValueOf(position - 4, 4);
    }

    private bool TryReadShort(out int value)
    {
        var digits = text.CountDigits(position);
        value = digits <= 2 ? text.ValueOf(position, digits) : 0;
        position += digits;
        return digits is 1 or 2;
    }

    private bool TryReadDay(out int day)
    {
        SkipFiller(beforeMonth: false);
        return TryReadShort(out day) && !(text.At(position) == ':' && text.HasDigitAt(position + 1));
    }

    private bool TryReadMonth(out int month)
    {
        SkipFiller(beforeMonth: true);
        return language.Months.TryRead(text, ref position, out month);
    }

    private bool TryReadLastYear(out int year)
    {
        SkipFiller(beforeMonth: false);
        var digits = text.CountDigits(position);
        var isMarked = text.At(position - 1) is '\'' or '’' or '-' or '/' || char.IsLetter(text.At(position - 1));
        year = digits switch { 2 => FullYear(text.ValueOf(position, 2)), 4 => text.ValueOf(position, 4), _ => 0 };
        position += digits;

        // Two digits are no year in "4 March 10:30" or "March 4, 20 comments".
        var goesOn = text.At(position) is ':' or '.' or '/' or '-' or ',' && text.HasDigitAt(position + 1);
        return digits == 4 || (digits == 2 && !goesOn && (isMarked || !char.IsLetter(text.At(text.SkipSpace(position)))));
    }

    private bool TrySkipMark(char mark)
    {
        position = text.SkipDirectionMarks(position);
        if (mark is not ('-' or '/' or '.' or '\u2010' or '\u2011' or '–') || text.At(position) != mark)
        {
            return false;
        }

        position += mark == '.' && char.IsWhiteSpace(text.At(position + 1)) ? 2 : 1;
        return true;
    }

    private bool TrySkipUnit(string units)
    {
        var unit = text.SkipSpace(position);
        var isUnit = units.Contains(text.At(unit));
        position = isUnit ? text.SkipSpace(unit + 1) : position;
        return isUnit;
    }

    private void SkipEndOfRange(int day)
    {
        var dash = text.At(position) == '.' ? position + 1 : position;
        if (text.At(dash) is '-' or '–' && text.CountDigits(dash + 1) is (1 or 2) and var digits && text.ValueOf(dash + 1, digits) > day)
        {
            position = dash + 1 + digits;
        }
    }

    /// <summary>Moves past what stands between the parts of a date, such as "th of " or ". ".</summary>
    private void SkipFiller(bool beforeMonth)
    {
        for (var parts = 0; parts < 5; parts++)
        {
            var next = position = text.SkipSpace(position);
            if (text.At(position) is '.' or ',' or '-' or '/' or '\'' or '’' or '،')
            {
                position++;
            }
            else if ((beforeMonth && language.Months.TrySkip(text, ref next)) || !language.DateWords.TrySkip(text, ref position))
            {
                return;
            }
        }

        position = text.SkipSpace(position);
    }
}
