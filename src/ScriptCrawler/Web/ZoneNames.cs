namespace ScriptCrawler.Web;

/// <summary>The time zones that RFC 822 names, and other common abbreviations that have one meaning.</summary>
internal static class ZoneNames
{
    public static TimeSpan? OffsetOf(ReadOnlySpan<char> name) => HoursOf(name) is { } hours ? TimeSpan.FromHours(hours) : null;

    private static int? HoursOf(ReadOnlySpan<char> name) => name switch
    {
        "Z" or "UT" or "UTC" or "GMT" or "WET" => 0,
        "CET" or "MEZ" or "BST" => 1,
        "CEST" or "MESZ" or "EET" => 2,
        "EEST" or "MSK" => 3,
        "HKT" or "SGT" => 8,
        "JST" or "KST" => 9,
        "AEST" => 10,
        "AEDT" => 11,
        "EDT" => -4,
        "EST" or "CDT" => -5,
        "CST" or "MDT" => -6,
        "MST" or "PDT" => -7,
        "PST" => -8,
        _ => null,
    };
}
