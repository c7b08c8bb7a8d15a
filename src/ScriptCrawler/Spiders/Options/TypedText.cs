using System.ComponentModel;
using System.Globalization;

namespace ScriptCrawler.Spiders.Options;

/// <summary>Reads the values that people type after <c>-a</c> and <c>-s</c>.</summary>
internal static class TypedText
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <exception cref="FormatException">The message says what was expected.</exception>
    public static object? Parse(string text, Type type)
    {
        if (type == typeof(string))
        {
            return text;
        }
        text = text.Trim();
        if (Nullable.GetUnderlyingType(type) is { } inner)
        {
            return text.Length == 0 || text.Equals("none", StringComparison.OrdinalIgnoreCase) ? null : Parse(text, inner);
        }
        if (type == typeof(bool))
        {
            return Switch(text);
        }
        if (type == typeof(TimeSpan))
        {
            return Duration(text);
        }
        if (type.IsEnum)
        {
            return Enum.TryParse(type, text, ignoreCase: true, out var member) && Enum.IsDefined(type, member)
                ? member
                : throw Expected($"one of {string.Join(", ", Enum.GetNames(type))}");
        }
        return Type.GetTypeCode(type) switch
        {
            >= TypeCode.SByte and <= TypeCode.UInt64 => Number(text, type, "a whole number"),
            >= TypeCode.Single and <= TypeCode.Decimal => Number(text, type, "a number, such as 2 or 0.5"),
            _ => Other(text, type),
        };
    }

    public static long Size(string text)
    {
        var (number, unit) = Measure(text);
        var bytes = number * unit switch
        {
            "" or "b" => 1,
            "k" or "kb" or "kib" => 1 << 10,
            "m" or "mb" or "mib" => 1 << 20,
            "g" or "gb" or "gib" => 1 << 30,
            _ => double.NaN,
        };
        return Math.Abs(bytes) < long.MaxValue ? (long)bytes : throw Expected("a size, such as 500KB or 64MB");
    }

    private static bool Switch(string text) => text.ToLowerInvariant() switch
    {
        "true" or "yes" or "on" or "1" => true,
        "false" or "no" or "off" or "0" => false,
        _ => throw Expected("true or false"),
    };

    private static TimeSpan Duration(string text)
    {
        if (text.Count(letter => letter == ':') == 2 && TimeSpan.TryParse(text, Invariant, out var clock))
        {
            return clock;
        }
        var (number, unit) = Measure(text);
        var seconds = number * unit switch
        {
            "ms" => 0.001,
            "" or "s" => 1,
            "m" or "min" => 60,
            "h" => 3600,
            "d" => 86400,
            _ => double.NaN,
        };
        return Math.Abs(seconds) < int.MaxValue ? TimeSpan.FromSeconds(seconds) : throw Expected("a duration, such as 2, 0.5, 500ms or 5m");
    }

    private static (double Number, string Unit) Measure(string text)
    {
        var unitStart = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        var number = double.TryParse(text.AsSpan(0, unitStart), NumberStyles.Float, Invariant, out var parsed) ? parsed : double.NaN;
        return (number, text[unitStart..].Trim().ToLowerInvariant());
    }

    private static object Number(string text, Type type, string expected)
    {
        try
        {
            // .NET would read a decimal comma as a thousands separator, and 1,5 as 15.
            return text.Contains(',') ? throw Expected(expected) : Convert.ChangeType(text, type, Invariant);
        }
        catch (Exception error) when (error is FormatException or OverflowException)
        {
            throw Expected(expected);
        }
    }

    private static object? Other(string text, Type type)
    {
        if (type == typeof(string[]))
        {
            return text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        }
        var isDate = type == typeof(DateTime) || type == typeof(DateTimeOffset) || type == typeof(DateOnly);
        var expected = isDate ? "a date, such as 2024-12-31" : $"a {type.Name}";
        // 01/02/2024 is January in some countries and February in others.
        if (isDate && !(text.Length > 4 && text[4] == '-'))
        {
            throw Expected(expected);
        }
        try
        {
            return TypeDescriptor.GetConverter(type).ConvertFromInvariantString(text);
        }
        catch (Exception error) when (error is FormatException or ArgumentException or NotSupportedException)
        {
            throw Expected(expected);
        }
    }

    private static FormatException Expected(string what) => new($"expected {what}");
}
