using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace ScriptCrawler.Items.Columnar;

/// <summary>The kinds of value that a column has been seen to hold.</summary>
[Flags]
internal enum ValueKinds
{
    None = 0,
    Text = 1,
    Boolean = 2,
    Whole = 4,

    /// <summary>A whole number that a double would round.</summary>
    LargeWhole = 8,

    Real = 16,
    Date = 32,
    LocalTime = 64,

    /// <summary>A time with a zone.</summary>
    Instant = 128,
}

/// <summary>Works out the narrowest type that holds all of a field's values.</summary>
internal sealed class ColumnType
{
    private const long LargestExactInDouble = 1L << 53;
    private ValueKinds singles;
    private ValueKinds members;
    private bool hasLists;

    public bool IsList => hasLists && singles == ValueKinds.None;

    /// <summary>The type of the values, or of the lists' members. What is mixed, or was always null, is text.</summary>
    public ValueKinds Kind => (IsList ? members : hasLists ? ValueKinds.Text : singles) switch
    {
        ValueKinds.LargeWhole or (ValueKinds.Whole | ValueKinds.LargeWhole) => ValueKinds.Whole,
        ValueKinds.Whole | ValueKinds.Real => ValueKinds.Real,
        var kinds => int.IsPow2((int)kinds) ? kinds : ValueKinds.Text,
    };

    public void Add(JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Array)
        {
            singles |= KindOf(value);
            return;
        }
        hasLists = true;
        foreach (var member in value.EnumerateArray())
        {
            members |= KindOf(member);
        }
    }

    private static ValueKinds KindOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => ValueKinds.None,
        JsonValueKind.True or JsonValueKind.False => ValueKinds.Boolean,
        JsonValueKind.Number => Writers.CellValue.Of(value, long.MaxValue) switch
        {
            long whole => Math.Abs(whole) <= LargestExactInDouble ? ValueKinds.Whole : ValueKinds.LargeWhole,
            double => ValueKinds.Real,
            _ => ValueKinds.Text,
        },
        JsonValueKind.String => KindOfText(value),
        _ => ValueKinds.Text,
    };

    /// <summary>An item holds a date as text, so only the very forms in which dates are written count as dates.</summary>
    private static ValueKinds KindOfText(JsonElement value)
    {
        if (JsonMarshal.GetRawUtf8Value(value) is not { Length: >= 12 and <= 35 } raw || raw[5] != '-' || raw[8] != '-')
        {
            return ValueKinds.Text;
        }
        var (text, culture) = (value.GetString(), CultureInfo.InvariantCulture);
        return DateOnly.TryParseExact(text, "yyyy-MM-dd", culture, DateTimeStyles.None, out _) ? ValueKinds.Date
            : !value.TryGetDateTimeOffset(out _) ? ValueKinds.Text
            : DateTime.TryParseExact(text, "yyyy-MM-ddTHH:mm:ss.FFFFFFF", culture, DateTimeStyles.None, out _) ? ValueKinds.LocalTime
            : DateTimeOffset.TryParseExact(text, "yyyy-MM-ddTHH:mm:ss.FFFFFFFK", culture, DateTimeStyles.None, out _) ? ValueKinds.Instant
            : ValueKinds.Text;
    }
}
