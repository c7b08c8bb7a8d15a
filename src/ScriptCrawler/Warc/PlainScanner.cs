namespace ScriptCrawler.Warc;

/// <summary>Scans records that are not packed.</summary>
internal sealed class PlainScanner(FileBytes file) : WarcScanner(file)
{
    protected override ReadOnlySpan<byte> Magic => WarcHeader.Magic;

    protected override bool BeginsRecord(long offset) => IsVersionLine(File.Read(offset, stackalloc byte[16]));

    protected override (IEnumerable<WarcEntry> Entries, long End) ReadAt(long offset)
    {
        long? next = null;
        try
        {
            using var record = new RecordReader(File.From(offset));
            var start = offset + record.HeaderSize;
            var end = record.Header.Length <= File.End - start ? start + record.Header.Length : throw new EndOfStreamException();
            var after = File.Read(end, stackalloc byte[32]);
            if (WarcHeader.MayBegin(after.TrimStart("\r\n"u8)))
            {
                next = end;
            }
            else if (!after.StartsWith("\r\n\r\n"u8))
            {
                throw new InvalidDataException("it does not end where its Content-Length says");
            }
            return (new WarcEntry[] { Check(offset, record) with { End = end } }, end);
        }
        catch (Exception error) when (DamagedRecord.IsSign(error))
        {
            return ([DamagedRecord.Of(offset, error)], next ?? FindRecord(offset + 1));
        }
    }
}
