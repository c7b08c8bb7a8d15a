namespace ScriptCrawler.Items.Files;

internal static class ByteLines
{
    /// <summary>A stream's lines without their line feeds. Each is valid until the next is asked for.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Read(Stream stream)
    {
        var buffer = new byte[64 * 1024];
        var filled = 0;
        for (int count; (count = stream.Read(buffer, filled, buffer.Length - filled)) > 0;)
        {
            var start = 0;
            var searchFrom = filled;
            filled += count;
            for (int end; (end = Array.IndexOf(buffer, (byte)'\n', searchFrom, filled - searchFrom)) >= 0; searchFrom = start = end + 1)
            {
                yield return buffer.AsMemory(start..end);
            }
            filled -= start;
            Array.Copy(buffer, start, buffer, 0, filled);
            if (filled == buffer.Length)
            {
                Array.Resize(ref buffer, buffer.Length * 2);
            }
        }
        if (filled > 0)
        {
            yield return buffer.AsMemory(0, filled);
        }
    }
}
