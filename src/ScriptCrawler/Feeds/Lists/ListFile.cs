using System.Xml;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Feeds.Reading;
using ScriptCrawler.Web;

namespace ScriptCrawler.Feeds.Lists;

/// <summary>A .txt, .csv, .tsv or .xlsx file on this computer, known by its bytes.</summary>
internal sealed class ListFile
{
    private readonly string path;

    // A pipe, such as standard input, can be read only once.
    private readonly byte[]? piped;

    /// <param name="name">The path as the user gave it.</param>
    public ListFile(string path, string name)
    {
        (this.path, Name) = (path, name);
        using var stream = Open();
        if (!stream.CanSeek)
        {
            using var copy = new MemoryStream();
            stream.CopyTo(copy);
            piped = copy.ToArray();
        }
    }

    public string Name { get; }

    public string Extension => Path.GetExtension(path).ToLowerInvariant();

    /// <summary>Excel keeps a file open for writing while it shows it, so others must allow that.</summary>
    public Stream Open() => piped is null ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete) : new MemoryStream(piped);

    /// <summary>The sheet to read: the first that passes the first test, or else the next test, or else the first of all. The others are named in a warning.</summary>
    /// <exception cref="InvalidDataException">The file is damaged or of another kind.</exception>
    public ListSheet Choose(ILogger log, params Predicate<ListSheet>[] tests)
    {
        var sheets = Guard(() => Sheets(log));
        var chosen = sheets is [var only] ? only : tests.Select(sheets.Find).FirstOrDefault(sheet => sheet is not null) ?? sheets[0];
        if (sheets.Count > 1)
        {
            log.LogWarning(
                "{File}: only the sheet \"{Sheet}\" is read, not {Others}. To read another, save it as a file of its own.",
                Name, chosen.SheetName, string.Join(", ", sheets.Where(sheet => sheet != chosen).Select(sheet => $"\"{sheet.SheetName}\"")));
        }
        return chosen;
    }

    /// <summary>Passes the rows on, and puts the file's name before any fault in them.</summary>
    public IEnumerable<ListRow> Guard(IEnumerable<ListRow> rows)
    {
        using var reading = rows.GetEnumerator();
        while (Guard(reading.MoveNext))
        {
            yield return reading.Current;
        }
    }

    private T Guard<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception error) when (error is InvalidDataException or PageException)
        {
            throw new InvalidDataException($"{Name} cannot be read: {error.Message.TrimEnd('.')}");
        }
        catch (Exception error) when (error is XmlException or FormatException or OverflowException)
        {
            throw new InvalidDataException($"{Name} cannot be read: it is damaged ({error.Message.TrimEnd('.')}). Open it in a spreadsheet and save it again");
        }
    }

    private List<ListSheet> Sheets(ILogger log)
    {
        const string Resave = "Open it in a spreadsheet and save it as .xlsx or .csv";
        using var stream = Open();
        var body = FeedBody.OfAnySize(stream, "file");
        if (body.Start is ['P', 'K', '\x03', '\x04', ..])
        {
            return WorkbookList.Sheets(this);
        }
        var fault = body.Start switch
        {
            ['Ð', 'Ï', '\x11', 'à', ..] when Extension == ".xlsx" => $"it is locked by a password, or is an old .xls file. {Resave}, with no password",
            ['Ð', 'Ï', '\x11', 'à', ..] => $"it is an old Excel file (.xls). {Resave}",
            _ when Extension is ".xlsx" or ".xls" => $"it is damaged, or is not an .xlsx workbook. {Resave}",
            ['%', 'P', 'D', 'F', '-', ..] => "it is a PDF file. Copy its list into a .txt, .csv or .xlsx file",
            ['{', '\\', 'r', 't', 'f', ..] => "it is rich text (RTF). Save it as plain text",
            ['<', ..] when body.Prolog.IsHtml || body.Start.StartsWith("<?xml", StringComparison.Ordinal) => "it is HTML or XML, not a .txt, .csv, .tsv or .xlsx list",
            ['{' or '[', ..] when body.Start.TrimStart('[', '{', ' ', '\t', '\r', '\n').StartsWith('"') => "it is JSON. Read it with JsonNode.Parse(File.ReadAllText(…))",
            var start when start.TrimEnd('\0').Contains('\0') => $"it is not text, or it is damaged. {Resave}",
            _ => null,
        };
        return fault is null ? [TextList.Sheet(this, FeedEncoding.OfFile(body, Name, log))] : throw new InvalidDataException(fault);
    }
}
