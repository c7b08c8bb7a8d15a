using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using ScriptCrawler.Items.Columnar;
using ScriptCrawler.Items.Databases;
using ScriptCrawler.Items.Workbooks;
using ScriptCrawler.Items.Writers;
using ScriptCrawler.Web;

namespace ScriptCrawler.Items.Files;

/// <summary>Picks an output's format by its extension, or by a ":format" after its name.</summary>
internal static class OutputFormats
{
    private const string Gzip = ".gz";

    /// <summary>The output of the exporter whose extension is the longest to fit, if one does.</summary>
    public static IOutput? Custom(OutputFile file, IReadOnlyDictionary<string, Func<string, IExporter>> formats, ILogger? log = null)
    {
        string? best = null;
        foreach (var extension in formats.Keys)
        {
            if (file.Path.EndsWith("." + extension.TrimStart('.'), StringComparison.OrdinalIgnoreCase) && extension.Length > (best?.Length ?? 0))
            {
                best = extension;
            }
        }
        return best is null ? null : new CustomOutput(new OutputTarget(file.Path, file.Append), formats[best], log ?? NullLogger.Instance);
    }

    public static FileOutput BuiltIn(OutputFile file, bool escapeFormulas, ILogger log, IEnumerable<string> customExtensions)
    {
        var (name, format) = Split(file.Path);
        if (string.IsNullOrWhiteSpace(name))
        {
            throw new UsageException("An output has no name. Name a file, such as items.csv.");
        }
        var target = new OutputTarget(name, file.Append);
        var isDevice = (name.StartsWith("/dev/", StringComparison.Ordinal) || Devices.OnWindows(name) is not null)
            && !Path.HasExtension(name);
        var writer = Writer(format ?? (isDevice ? ".jsonl" : name), target, escapeFormulas, log);
        return new FileOutput(target, writer ?? throw Unknown(name, customExtensions), log) { IsFromJob = file.IsFromJob };
    }

    /// <summary>A colon names a format only if nothing but a format follows it, and it is not that of a drive.</summary>
    public static (string Name, string? Format) Split(string path)
    {
        var colon = path.LastIndexOf(':');
        var format = "." + path[(colon + 1)..].TrimStart('.');
        var unpacked = format.EndsWith(Gzip, StringComparison.OrdinalIgnoreCase) ? format[..^Gzip.Length] : format;
        return colon > 1 && unpacked.Skip(1).All(char.IsAsciiLetterOrDigit)
            && Writer(format, new OutputTarget(".", append: false), escapeFormulas: false, NullLogger.Instance) is not null
            ? (path[..colon], format)
            : (path, null);
    }

    private static FormatWriter? Writer(string name, OutputTarget target, bool escapeFormulas, ILogger log)
    {
        var isPacked = name.EndsWith(Gzip, StringComparison.OrdinalIgnoreCase);
        FormatWriter? writer = Path.GetExtension(isPacked ? name[..^Gzip.Length] : name).ToLowerInvariant() switch
        {
            ".jsonl" or ".jl" or ".ndjson" or ".jsonlines" => new JsonLinesWriter(target, log),
            ".json" => new JsonArrayWriter(),
            ".csv" => new DelimitedWriter(",", escapeFormulas, Warn),
            ".tsv" => new DelimitedWriter("\t", escapeFormulas, Warn),
            ".xml" => new XmlItemsWriter(),
            ".xlsx" when !isPacked => new WorkbookWriter(Warn),
            ".parquet" when !isPacked => new ParquetFileWriter(),
            ".sqlite" or ".sqlite3" or ".db" or ".db3" when !isPacked => new SqliteWriter(Warn),
            _ => null,
        };
        return isPacked && writer is not null ? new GzipWriter(writer) : writer;

        void Warn(string warning) => log.LogWarning("{Name}: {Warning}", target.Name, warning);
    }

    private static UsageException Unknown(string name, IEnumerable<string> customExtensions) => new(name == "-"
        ? "\"-\" is not a file. With no -o or -O, items go to standard output; for another format, use /dev/stdout:csv."
        : $"The format of {name} is not known. End the name with .jsonl, .json, .csv, .tsv or .xml (each also with .gz), or with "
            + string.Join(", ", [".xlsx", ".parquet", ".sqlite", .. customExtensions]) + ".");
}
