using ScriptCrawler.Scripting.Inputs;

namespace ScriptCrawler.Scripting.Caching;

/// <summary>The pieces that cache entries are made of. Each list starts with its length.</summary>
internal static class EntryFormat
{
    /// <summary>Raise this when the layout of any entry changes.</summary>
    public const byte Version = 2;

    public static byte[] ToBytes(Action<BinaryWriter> write)
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        write(writer);
        return bytes.ToArray();
    }

    public static void WriteBlock(this BinaryWriter writer, byte[] bytes)
    {
        writer.Write(bytes.Length);
        writer.Write(bytes);
    }

    public static byte[] ReadBlock(this BinaryReader reader) => reader.ReadBytes(reader.ReadInt32());

    public static void WriteTexts(this BinaryWriter writer, string[] texts) => writer.WriteList(texts, writer.Write);

    public static string[] ReadTexts(this BinaryReader reader) => reader.ReadList(reader.ReadString);

    public static void WriteFiles(this BinaryWriter writer, FileState[] files) => writer.WriteList(files, file =>
    {
        writer.Write(file.Path);
        writer.Write(file.Length);
        writer.Write(file.Hash);
    });

    public static FileState[] ReadFiles(this BinaryReader reader) =>
        reader.ReadList(() => new FileState(reader.ReadString(), reader.ReadInt64(), reader.ReadUInt64(), Modified: default));

    private static void WriteList<T>(this BinaryWriter writer, T[] values, Action<T> write)
    {
        writer.Write(values.Length);
        Array.ForEach(values, write);
    }

    private static T[] ReadList<T>(this BinaryReader reader, Func<T> read)
    {
        var values = new T[reader.ReadInt32()];
        for (var index = 0; index < values.Length; index++)
        {
            values[index] = read();
        }
        return values;
    }
}
