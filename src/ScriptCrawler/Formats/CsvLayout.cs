namespace ScriptCrawler.Formats;

/// <summary>How a CSV file is laid out, as its first rows show.</summary>
/// <param name="NamesDelimiter">Whether the first line is a spreadsheet's <c>sep=;</c>.</param>
/// <param name="HeaderLine">Where the header is, below any title.</param>
internal sealed record CsvLayout(string Delimiter, bool NamesDelimiter, int HeaderLine)
{
    /// <param name="delimiter">Null to detect it.</param>
    /// <param name="usual">The delimiter to take when no other fits better.</param>
    public static CsvLayout Detect(Func<TextReader> open, string? delimiter, string usual = ",")
    {
        var named = NamedDelimiter(open);
        string[] candidates = (delimiter ?? named) is { } known ? [known] : [usual, "\t", ";", ",", "|"];
        var best = candidates.Distinct()
            .Select(candidate => new CsvSample(candidate, Sample(new CsvLayout(candidate, named is not null, 0), open)))
            .MaxBy(sample => sample.Fit)!;
        return new CsvLayout(best.Delimiter, named is not null, best.HeaderLine);
    }

    public IEnumerable<CsvRecord> Read(Func<TextReader> open, bool trim = true) =>
        CsvRecords.Read(open(), Delimiter, trim).Where(record => !NamesDelimiter || record.Line > 1);

    private static string? NamedDelimiter(Func<TextReader> open)
    {
        using var text = open();
        var start = new char[8];
        var line = new string(start, 0, text.ReadBlock(start)).Split('\r', '\n')[0].Trim('"');
        return line.Length == 5 && line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) ? line[4..] : null;
    }

    private static List<CsvRecord> Sample(CsvLayout layout, Func<TextReader> open)
    {
        var records = new List<CsvRecord>();
        try
        {
            foreach (var record in layout.Read(open).Where(record => record.Width > 0).Take(CsvSample.Rows))
            {
                records.Add(record);
            }
        }
        catch (InvalidDataException)
        {
            // A wrong delimiter makes quotes look open. If this one is right, the real reading reports the fault.
        }
        return records;
    }
}
