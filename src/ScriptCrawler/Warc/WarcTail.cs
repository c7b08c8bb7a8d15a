using ScriptCrawler.Web;

namespace ScriptCrawler.Warc;

/// <summary>Makes a file end with a whole record, so that other programs can read on into those that are added.</summary>
internal static class WarcTail
{
    /// <returns>Whether its records are packed.</returns>
    public static bool Prepare(FileStream file, string path, Action<string> warn)
    {
        var bytes = new FileBytes(file.SafeFileHandle);
        var isPacked = WarcScanner.IsPacked(bytes, path);
        if (bytes.End == 0)
        {
            return isPacked;
        }
        using var copy = new UnpackedCopy(bytes.End);
        var scanner = WarcScanner.For(bytes, isPacked, copy);
        var (last, damage) = LastRecord(scanner, bytes) is { } whole ? (whole, null) : FindEnd(scanner, isPacked);
        if (last is null && damage is not { Offset: 0, IsCutShort: true })
        {
            throw new UsageException($"{path} exists and is not a WARC file, so nothing can be added to it. Name another file.");
        }
        if (last is { IsInCopy: true } && damage is not null)
        {
            throw new UsageException(
                $"{path} was packed as a whole and its end is damaged, so nothing can be added to it. Name another file.");
        }
        if (damage is not null)
        {
            var fate = damage.IsCutShort ? "were cut off" : $"were moved to {SetAside(bytes, damage.Offset, path)}";
            warn($"{path} ended in a record that is not whole: {damage.Cause}. Its {bytes.End - damage.Offset:N0} bytes {fate}.");
        }
        file.SetLength(damage?.Offset ?? (isPacked && !last!.IsInCopy ? last.End : bytes.End));
        if (!isPacked && file.Length - last?.End < 4)
        {
            file.Position = last!.End;
            file.Write("\r\n\r\n"u8);
        }
        return isPacked;
    }

    /// <summary>The record that the file ends with, if it does, found without reading all of a large file.</summary>
    private static WholeRecord? LastRecord(WarcScanner scanner, FileBytes bytes)
    {
        for (var window = 64L * 1024; window < bytes.End; window *= 8)
        {
            if (scanner.FindRecord(bytes.End - window) is var start && start < bytes.End)
            {
                return scanner.Scan(start).Last() as WholeRecord;
            }
        }
        return null;
    }

    /// <summary>The last whole record, and the first damage after it.</summary>
    private static (WholeRecord? Last, DamagedRecord? Damage) FindEnd(WarcScanner scanner, bool isPacked)
    {
        var (last, damage) = (default(WholeRecord), default(DamagedRecord));
        (WholeRecord?, DamagedRecord)? torn = null;
        var count = 0;
        foreach (var entry in scanner.Scan())
        {
            (last, damage, count) = entry is WholeRecord record ? (record, null, 0) : (last, damage ?? (DamagedRecord)entry, count + 1);
            if (isPacked && entry is DamagedRecord { IsCutShort: true })
            {
                torn ??= (last, damage!);
            }
        }
        // A member that unpacks right up to the end holds all that follows: those "records" are a downloaded archive's.
        if (damage is not null && torn is var (before, first))
        {
            return (before, last == before ? first : first with { Cause = "it holds other records" });
        }
        return (last, count > 1 ? damage! with { Cause = "it is damaged" } : damage);
    }

    private static string SetAside(FileBytes bytes, long offset, string path)
    {
        var name = $"{path}.damaged-{Guid.NewGuid().ToString("N")[..8]}";
        using var aside = new FileStream(name, FileMode.CreateNew);
        bytes.From(offset).CopyTo(aside);
        return name;
    }
}
