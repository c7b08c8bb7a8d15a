namespace ScriptCrawler.Selectors.Trees;

/// <summary>The names that every page shares, so that a page's own table holds only its unusual ones.</summary>
internal static class KnownNames
{
    private const int SlotBits = 10;
    private const int SlotMask = (1 << SlotBits) - 1;

    private const string OtherNames =
        "action alt aria-label charset checked class colspan content disabled height hidden href id label lang method name " +
        "placeholder property rel role rowspan selected src target time type value width";

    private static readonly string[] Names = ["", .. Enum.GetNames<Tag>().AsSpan(1), .. OtherNames.Split(' ')];
    private static readonly Dictionary<string, int> Numbers = new(StringComparer.Ordinal);
    private static readonly ulong[] SlotKeys = new ulong[1 << SlotBits];
    private static readonly short[] SlotNumbers = new short[1 << SlotBits];

    static KnownNames()
    {
        for (var number = 1; number < Names.Length; number++)
        {
            var name = Names[number] = Names[number].ToLowerInvariant();
            Numbers.Add(name, number);
            if (name.Length < sizeof(ulong))
            {
                var key = Pack(System.Text.Encoding.ASCII.GetBytes(name));
                var slot = SlotOf(key);
                SlotKeys[slot] = key;
                SlotNumbers[slot] = (short)number;
            }
        }
    }

    public static int Count => Names.Length;

    public static string NameOf(int number) => Names[number];

    /// <summary>The name's number, or 0.</summary>
    public static int Find(ReadOnlySpan<char> name) =>
        Numbers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var number) ? number : 0;

    /// <summary>The number of a short name in any letter case, straight from a page's bytes, or 0.</summary>
    public static int FindShort(ReadOnlySpan<byte> name) => name.Length < sizeof(ulong) ? SlotNumbers[SlotOf(Pack(name))] : 0;

    private static ulong Pack(ReadOnlySpan<byte> name)
    {
        var key = 1UL;
        foreach (uint letter in name)
        {
            key = (key << 8) | (letter - 'A' <= 'Z' - 'A' ? letter | 0x20 : letter);
        }

        return key;
    }

    private static int SlotOf(ulong key)
    {
        var keys = SlotKeys;
        var slot = (int)((key * 0x9E3779B97F4A7C15) >> (64 - SlotBits));
        while (keys[slot] != key && keys[slot] != 0)
        {
            slot = (slot + 1) & SlotMask;
        }

        return slot;
    }
}
