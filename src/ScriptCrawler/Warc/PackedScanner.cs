namespace ScriptCrawler.Warc;

/// <summary>Scans gzip members, which should be one record each.</summary>
internal sealed class PackedScanner(FileBytes file, UnpackedCopy copy) : WarcScanner(file)
{
    protected override ReadOnlySpan<byte> Magic => GzipMember.Magic;

    protected override bool BeginsRecord(long offset)
    {
        using var member = new GzipMember(File, offset);
        Span<byte> start = stackalloc byte[9];
        try
        {
            member.ReadExactly(start);
            return IsVersionLine(start);
        }
        catch (Exception error) when (DamagedRecord.IsSign(error))
        {
            return false;
        }
    }

    protected override (IEnumerable<WarcEntry> Entries, long End) ReadAt(long offset)
    {
        using var member = new GzipMember(File, offset);
        try
        {
            using var reader = new RecordReader(member);
            var record = Check(offset, reader);
            if (reader.IsLast())
            {
                return (new WarcEntry[] { record with { End = member.End!.Value } }, member.End.Value);
            }
        }
        catch (Exception error) when (DamagedRecord.IsSign(error))
        {
            if (member.IsDamaged)
            {
                return ([DamagedRecord.Of(offset, error)], FindRecord(offset + 1));
            }
        }
        return Unpack(offset);
    }

    /// <summary>For a member that is not just one good record. It is unpacked, with those after it that go on in mid-record.</summary>
    private (IEnumerable<WarcEntry> Entries, long End) Unpack(long offset)
    {
        var (start, intact, at) = (copy.Length, copy.Length, offset);
        try
        {
            do
            {
                using var member = new GzipMember(File, at);
                copy.Add(member);
                (at, intact) = (File.SkipPadding(member.End!.Value), copy.Length);
            }
            while (at < File.End && !BeginsRecord(at));
            return (InCopy(offset, start, intact, damage: null), at);
        }
        catch (Exception error) when (DamagedRecord.IsSign(error))
        {
            return (InCopy(offset, start, intact, DamagedRecord.Of(at, error)), FindRecord(at + 1));
        }
    }

    /// <param name="intact">Up to here the copy comes from whole members. Beyond, damage may have changed it.</param>
    private IEnumerable<WarcEntry> InCopy(long offset, long start, long intact, DamagedRecord? damage)
    {
        foreach (var entry in copy.Length == start ? [] : new PlainScanner(copy.Bytes).Scan(start))
        {
            if (entry is WholeRecord record && (record.End <= intact || record.IsVerified || damage!.IsCutShort))
            {
                yield return record with { IsInCopy = true };
            }
            else if (entry is DamagedRecord inner && (inner.Offset < intact || (damage!.IsCutShort && !inner.IsCutShort)))
            {
                yield return new DamagedRecord(offset, inner.IsCutShort ? "it is shorter than its Content-Length says" : inner.Cause);
            }
        }
        if (damage is not null)
        {
            yield return damage;
        }
    }
}
