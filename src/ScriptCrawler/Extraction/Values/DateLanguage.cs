using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;

namespace ScriptCrawler.Extraction.Values;

/// <summary>How a culture writes dates: its words, its order and its calendar. English words are always known too.</summary>
internal sealed partial class DateLanguage
{
    private const int ShortestAbbreviation = 3;

    private static readonly ConcurrentDictionary<string, DateLanguage> Known = new();

    private readonly Calendar? calendar;

    private DateLanguage(CultureInfo? culture)
    {
        var formats = new List<DateTimeFormatInfo>();
        if (culture is not null)
        {
            var format = culture.DateTimeFormat;
            formats.Add(format);
            if (format.Calendar is not GregorianCalendar)
            {
                calendar = format.Calendar;
                formats.Add(WithGregorianCalendar(culture));
            }

            // A culture that starts with the year may still put the day first when the year comes last, as Swedish does.
            IsYearFirst = format.ShortDatePattern.StartsWith('y');
            var pattern = IsYearFirst ? format.MonthDayPattern : format.ShortDatePattern;
            IsDayFirst = pattern.IndexOf('d') < pattern.IndexOf('M');
        }

        formats.Add(DateTimeFormatInfo.InvariantInfo);
        formats.ForEach(AddWords);
        formats.ForEach(AddAbbreviations);
        IsGerman = culture?.TwoLetterISOLanguageName == "de";
        HasDottedTimes = culture?.DateTimeFormat.TimeSeparator == ".";
        AddCommonWords(culture?.TwoLetterISOLanguageName);
    }

    /// <summary>Null with no culture.</summary>
    public bool? IsDayFirst { get; }

    public bool IsYearFirst { get; }

    public bool IsGerman { get; }

    /// <summary>Whether 13.19 is the usual way to write a time, as in Finnish.</summary>
    public bool HasDottedTimes { get; }

    public WordList Months { get; } = new();

    public WordList Weekdays { get; } = new();

    /// <summary>The words within a date, such as "of" and "de", and the endings of ordinal numbers.</summary>
    public WordList DateWords { get; } = new();

    /// <summary>The words between a date and its time, such as "at". The value is 1 for those that mean "o'clock".</summary>
    public WordList TimeWords { get; } = new();

    /// <summary>AM is 0 and PM is 12.</summary>
    public WordList DayHalves { get; } = new();

    public static DateLanguage Of(CultureInfo? culture) => Known.GetOrAdd(culture?.Name ?? "none", static (_, culture) => new DateLanguage(culture), culture);

    /// <summary>That day, or null if there is none. A year near the present one of the culture's own calendar is taken to be of that calendar.</summary>
    public DateTime? Day(int year, int month, int day)
    {
        if (year is < 1 or > 9999 || month is < 1 or > 12 || day < 1)
        {
            return null;
        }

        if (calendar is not null && Math.Abs(year - calendar.GetYear(DateTime.UnixEpoch)) <= 250)
        {
            var isInRange = year >= calendar.GetYear(calendar.MinSupportedDateTime) && year <= calendar.GetYear(calendar.MaxSupportedDateTime);
            return isInRange && day <= calendar.GetDaysInMonth(year, month) ? calendar.ToDateTime(year, month, day, 0, 0, 0, 0) : null;
        }

        return day <= DateTime.DaysInMonth(year, month) ? new DateTime(year, month, day) : null;
    }

    private static DateTimeFormatInfo WithGregorianCalendar(CultureInfo culture)
    {
        var format = (DateTimeFormatInfo)culture.DateTimeFormat.Clone();
        format.Calendar = Array.Find(culture.OptionalCalendars, calendar => calendar is GregorianCalendar) ?? format.Calendar;
        return format;
    }

    // Words in quotes, or letters that are no format specifiers.
    [GeneratedRegex(@"'(?<words>[^']*)'|(?<words>[^\x00-\x7F]+)")]
    private static partial Regex PatternLiteral();

    // Hebrew joins its "in" to the month's name.
    [GeneratedRegex(@"\p{IsHebrew}(?='?MMMM)")]
    private static partial Regex MonthPrefix();

    private void AddWords(DateTimeFormatInfo format)
    {
        var prefix = MonthPrefix().Match(format.LongDatePattern).Value;
        foreach (var names in new[] { format.MonthNames, format.MonthGenitiveNames, format.AbbreviatedMonthNames, format.AbbreviatedMonthGenitiveNames })
        {
            for (var month = 1; month <= 12; month++)
            {
                Months.Add(names[month - 1], month);
                Months.Add(prefix + names[month - 1], month);
            }
        }

        Weekdays.AddAll([.. format.DayNames, .. format.AbbreviatedDayNames]);
        DateWords.AddAll([format.GetEraName(Calendar.CurrentEra), format.GetAbbreviatedEraName(Calendar.CurrentEra)]);
        DayHalves.Add(format.AMDesignator, 0);
        DayHalves.Add(format.PMDesignator, 12);
        foreach (Match literal in PatternLiteral().Matches(format.LongDatePattern))
        {
            DateWords.AddAll(literal.Groups["words"].Value.Split([' ', '\u00A0', '\u202F', '.', ',', '،']));
        }
    }

    // Sites shorten months as they please: Sep, Sept, Febr. A beginning that two months share, such as the French "jui", is neither.
    private void AddAbbreviations(DateTimeFormatInfo format)
    {
        var names = format.MonthNames;
        for (var month = 1; month <= 12; month++)
        {
            var name = names[month - 1];
            for (var length = ShortestAbbreviation; length < Math.Min(name.Length, 6); length++)
            {
                var start = name[..length];
                if (Array.FindAll(names, other => other.StartsWith(start, StringComparison.Ordinal)).Length == 1)
                {
                    Months.Add(start, month);
                }
            }
        }
    }

    // What people write, but the cultures' data leaves out.
    private void AddCommonWords(string? language)
    {
        Weekdays.AddAll(["tues", "weds", "thur", "thurs"]);
        DateWords.AddAll("st nd rd th of the day de del di er re e º ª ° o го е г года р року ngày năm 日 号 號 일".Split(' '));
        TimeWords.AddAll(["kl", "klo", "klokken", "godz", "uhr", "uur", "h", "hs", "hrs", "ore", "o'clock"], 1);
        TimeWords.AddAll("at on from um am ab à le às as a la las les el alle il om op o v в о у saat pukul lúc den".Split(' '));

        // These zones leave open whether it is summer, so they give no offset.
        TimeWords.AddAll(["ET", "CT", "MT", "PT"]);
        DayHalves.AddAll(["a.m", "a. m", "上午", "凌晨", "午前", "오전"], 0);
        DayHalves.AddAll(["p.m", "p. m", "下午", "晚上", "午後", "오후"], 12);
        if (IsGerman)
        {
            Months.AddAll(["Januar", "Jänner", "Jän"], 1);
            Months.Add("Feber", 2);
            Months.AddAll(["Maerz", "Mrz"], 3);
        }
        else if (language == "es")
        {
            Months.AddAll(["septiembre", "setiembre", "set"], 9);
        }
    }
}
