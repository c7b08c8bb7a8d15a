using ScriptCrawler.Crawling.Frontier;

namespace ScriptCrawler.Jobs.Storage;

internal static class TallyCodec
{
    public static byte[] Encode(Tally tally) => Packing.Pack(tally, static (writer, tally) => writer.WriteList(tally.All, WriteCount));

    public static Tally Decode(byte[] bytes) => Packing.Unpack(bytes, static reader =>
    {
        var tally = new Tally();
        for (var left = reader.ReadCount(); left > 0; left--)
        {
            tally.Add(reader.ReadString(), reader.ReadString(), reader.Read7BitEncodedInt64());
        }
        return tally;
    });

    private static void WriteCount(BinaryWriter writer, KeyValuePair<TallyKey, long> count)
    {
        writer.Write(count.Key.Group);
        writer.Write(count.Key.Name);
        writer.Write7BitEncodedInt64(count.Value);
    }
}
