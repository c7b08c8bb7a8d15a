using System.Buffers.Binary;

namespace ScriptCrawler.Jobs.History;

/// <summary>A set of pages as a history stores it: eight bytes for each key, sorted, so that equal sets have equal bytes.</summary>
internal static class PageKeys
{
    public static byte[] Pack(IEnumerable<long> pages)
    {
        var sorted = pages.ToArray();
        Array.Sort(sorted);
        var (bytes, length) = (new byte[sorted.Length * sizeof(long)], 0);
        for (var place = 0; place < sorted.Length; place++)
        {
            if (place == 0 || sorted[place] != sorted[place - 1])
            {
                BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(length), sorted[place]);
                length += sizeof(long);
            }
        }
        return length == bytes.Length ? bytes : bytes[..length];
    }

    public static long[] Unpack(byte[] bytes)
    {
        var pages = new long[bytes.Length / sizeof(long)];
        for (var place = 0; place < pages.Length; place++)
        {
            pages[place] = BinaryPrimitives.ReadInt64LittleEndian(bytes.AsSpan(place * sizeof(long)));
        }
        return pages;
    }
}
