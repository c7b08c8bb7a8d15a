using System.Text;
using ScriptCrawler.Items;

namespace ScriptCrawler.Hosting.Diagnostics.Observing;

/// <summary>Counts how the items' fields are filled. Not thread-safe. It reads the JSON itself, since a plain run never starts System.Text.Json.</summary>
internal sealed class FieldUsage
{
    // The keys of a dictionary may be data.
    public const int MostFields = 200;
    private const int LongestValueKept = 4096;

    // After so many items, only one in Stride is read, unless a field has yet to show a second value.
    private const int ReadInFull = 2000;
    private const int Stride = 17;
    private readonly FieldUse root = new("", []);
    private readonly List<FieldUse> fields = [];
    private int weight = 1;
    private bool isFromHtml;

    public long Items { get; private set; }

    /// <summary>How many pages have given items.</summary>
    public long Pages { get; private set; }

    /// <summary>Whether the counts are estimates.</summary>
    public bool IsSampled => weight > 1;

    public IReadOnlyList<FieldUse> All => fields;

    public void Add(List<Item> items, bool isFromHtml)
    {
        this.isFromHtml = isFromHtml;
        Pages += items.Count > 0 ? 1 : 0;
        foreach (var item in items)
        {
            if (++Items % ReadInFull == 0 && fields.TrueForAll(field => field is { Filled: > 0, OnlyValue: null }))
            {
                weight = Stride;
            }
            if (Items % weight == 0)
            {
                ReadObject(item.Utf8, root);
            }
        }
    }

    /// <summary>The length of the value that the JSON begins with.</summary>
    private static int LengthOfValue(ReadOnlySpan<byte> json)
    {
        for (int at = 0, depth = 0; ; at++)
        {
            switch (json[at])
            {
                case (byte)'"':
                    at += LengthOfString(json[at..]) - 1;
                    break;
                case (byte)'[' or (byte)'{':
                    depth++;
                    break;
                case (byte)',' or (byte)'}' when depth == 0:
                    return at;
                case (byte)']' or (byte)'}':
                    depth--;
                    break;
            }
        }
    }

    private static int LengthOfString(ReadOnlySpan<byte> json)
    {
        for (var at = 1; ; at += 2)
        {
            at += json[at..].IndexOfAny((byte)'"', (byte)'\\');
            if (json[at] == '"')
            {
                return at + 1;
            }
        }
    }

    private static bool IsEmpty(ReadOnlySpan<byte> value)
    {
        if (value[0] != '"')
        {
            return value is [(byte)'n', ..] or [(byte)'[' or (byte)'{', _];
        }
        var rest = value[1..];
        while (rest is [(byte)' ', ..] or [(byte)'\\', (byte)'n' or (byte)'r' or (byte)'t', ..] or [0xC2, 0xA0, ..])
        {
            rest = rest[(rest[0] == ' ' ? 1 : 2)..];
        }
        return rest.Length == 1;
    }

    private static bool IsHtml(ReadOnlySpan<byte> value) =>
        (value is [(byte)'[', .. var list, _] ? list : value) is [(byte)'"', (byte)'<', var letter, .., (byte)'>', (byte)'"'] text
        && char.IsAsciiLetter((char)letter)
        && (text.IndexOf("</"u8) > 0 || text.IndexOf("=\\\""u8) > 0);

    private void ReadObject(ReadOnlySpan<byte> json, FieldUse parent)
    {
        for (var number = 0; json.IndexOf((byte)'"') is >= 0 and var quote; number++)
        {
            var name = json.Slice(quote, LengthOfString(json[quote..]));
            json = json[(quote + name.Length)..].TrimStart(": "u8);
            var value = json[..LengthOfValue(json)];
            json = json[value.Length..];
            if (FieldOf(parent, name[1..^1], number) is { } field)
            {
                Count(field, value);
            }
        }
    }

    private FieldUse? FieldOf(FieldUse parent, ReadOnlySpan<byte> name, int likelyIndex)
    {
        var known = parent.Children;
        for (var tried = 0; tried < known.Count; tried++)
        {
            if (known[(likelyIndex + tried) % known.Count] is var field && name.SequenceEqual(field.Name))
            {
                return field;
            }
        }
        if (fields.Count == MostFields || name.Length > LongestValueKept)
        {
            return null;
        }
        known.Add(new FieldUse((parent == root ? "" : parent.Path + ".") + Encoding.UTF8.GetString(name), name.ToArray()));
        fields.Add(known[^1]);
        return known[^1];
    }

    private void Count(FieldUse field, ReadOnlySpan<byte> value)
    {
        var isFirst = field.Items == 0;
        field.Items += weight;
        field.Filled += IsEmpty(value) ? 0 : weight;
        field.Html += isFromHtml && IsHtml(value) ? weight : 0;
        if (value is [(byte)'{', _, _, ..])
        {
            field.OnlyValue = null;
            ReadObject(value, field);
        }
        else if (isFirst)
        {
            field.OnlyValue = value.Length <= LongestValueKept ? value.ToArray() : null;
        }
        else if (field.OnlyValue is { } only && !value.SequenceEqual(only))
        {
            field.OnlyValue = null;
        }
    }
}
