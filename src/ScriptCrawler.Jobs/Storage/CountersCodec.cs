using ScriptCrawler.Crawling.Frontier;

namespace ScriptCrawler.Jobs.Storage;

internal static class CountersCodec
{
    public static byte[] Encode(Counters counters) => Packing.Pack(counters, static (writer, counters) => writer.WriteList(counters.All, WriteCount));

    public static Counters Decode(byte[] bytes) => Packing.Unpack(bytes, static reader =>
    {
        var counters = new Counters();
        for (var left = reader.ReadCount(); left > 0; left--)
        {
            counters.Add(reader.ReadString(), reader.ReadString(), reader.Read7BitEncodedInt64());
        }
        return counters;
    });

    private static void WriteCount(BinaryWriter writer, KeyValuePair<CounterKey, long> count)
    {
        writer.Write(count.Key.Group);
        writer.Write(count.Key.Name);
        writer.Write7BitEncodedInt64(count.Value);
    }
}
