namespace ScriptCrawler.Jobs.Storage;

/// <summary>The building blocks of the values that a job stores as bytes. Counts and lengths are 7-bit encoded, and text is UTF-8.</summary>
internal static class Packing
{
    public static byte[] Pack<T>(T value, Action<BinaryWriter, T> write)
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        write(writer, value);
        return bytes.ToArray();
    }

    /// <exception cref="InvalidDataException">The bytes are not what <see cref="Pack"/> wrote.</exception>
    public static T Unpack<T>(byte[] bytes, Func<BinaryReader, T> read)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        try
        {
            var value = read(reader);
            return reader.BaseStream.Position == bytes.Length ? value : throw new FormatException("There are bytes left over.");
        }
        catch (Exception error) when (error is IOException or FormatException or ArgumentException)
        {
            throw new InvalidDataException("a stored value cannot be read", error);
        }
    }

    public static void WriteOptional(this BinaryWriter writer, string? text)
    {
        writer.Write(text is not null);
        if (text is not null)
        {
            writer.Write(text);
        }
    }

    public static string? ReadOptional(this BinaryReader reader) => reader.ReadBoolean() ? reader.ReadString() : null;

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> values, Action<BinaryWriter, T> write)
    {
        writer.Write7BitEncodedInt(values.Count);
        foreach (var value in values)
        {
            write(writer, value);
        }
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<BinaryReader, T> read)
    {
        var count = reader.ReadCount();
        var values = count == 0 ? [] : new T[count];
        for (var number = 0; number < count; number++)
        {
            values[number] = read(reader);
        }
        return values;
    }

    /// <summary>A count of things that take at least a byte each, so a damaged one cannot ask for gigabytes.</summary>
    public static int ReadCount(this BinaryReader reader) =>
        reader.Read7BitEncodedInt() is var count and >= 0 && count <= reader.BaseStream.Length - reader.BaseStream.Position
            ? count
            : throw new EndOfStreamException();
}
