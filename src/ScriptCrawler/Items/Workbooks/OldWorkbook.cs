using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using ScriptCrawler.Items.Writers;

namespace ScriptCrawler.Items.Workbooks;

/// <param name="Part">The path of its XML in the zip file.</param>
internal sealed record SheetEntry(string Name, string Part, bool IsHidden);

/// <summary>
/// An existing workbook, as the zip file of XML parts that it is. Parts are streamed, and only those that must change are
/// rewritten, so memory stays flat and the charts, formats and other sheets that the user has added stay as they are.
/// </summary>
internal sealed class OldWorkbook : IDisposable
{
    public const string MainPart = "xl/workbook.xml";
    public static readonly XNamespace Namespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private readonly ZipArchive zip;
    private readonly List<(string? Id, string Type, string Part)> links;

    public OldWorkbook(Stream stream)
    {
        try
        {
            zip = new ZipArchive(stream, ZipArchiveMode.Read);
            links = LinksOf(MainPart);
            Sheets = [.. Elements(MainPart, "sheet").Where(sheet => sheet.Name.Namespace == Namespace).Select(EntryFor).OfType<SheetEntry>()];
            if (Sheets.Count == 0)
            {
                throw new InvalidDataException();
            }
        }
        catch (Exception error) when (error is InvalidDataException or XmlException)
        {
            stream.Dispose();
            throw new InvalidDataException("it is not an Excel workbook, or it is damaged, locked by a password or saved as \"Strict Open XML\"", error);
        }
    }

    /// <summary>The worksheets, without the sheets that are only a chart.</summary>
    public List<SheetEntry> Sheets { get; }

    public IEnumerable<string> Parts => zip.Entries.Select(entry => entry.FullName);

    /// <summary>Every spreadsheet program stores a document's properties, and a crawl does not.</summary>
    public bool WasSavedBySpreadsheet => Parts.Any(part => part.StartsWith("docProps/", StringComparison.Ordinal));

    public IEnumerable<string> SharedStrings => Elements(PartOfType("sharedStrings"), "si").Select(SheetRow.TextOf);

    public string? PartOfType(string type) => links.Find(link => link.Type == type).Part;

    public List<ExcelTable> TablesOf(SheetEntry sheet) =>
        [.. LinksOf(sheet.Part).Where(link => link.Type == "table").Select(link => new ExcelTable(link.Part, Load(link.Part)))];

    public XmlReader Read(string part) => XmlReader.Create(
        zip.GetEntry(part)?.Open() ?? throw new InvalidDataException($"the workbook is damaged (it lacks {part})"), new XmlReaderSettings { CloseInput = true });

    public XElement Load(string part)
    {
        using var reader = Read(part);
        return XElement.Load(reader);
    }

    /// <summary>The elements of a name near the top of a part, one at a time. None if there is no such part.</summary>
    public IEnumerable<XElement> Elements(string? part, string name)
    {
        if (part is null || zip.GetEntry(part) is null)
        {
            yield break;
        }
        using var reader = Read(part);
        while (!reader.EOF)
        {
            if (reader.NodeType == XmlNodeType.Element && reader.LocalName == name && reader.Depth <= 2)
            {
                yield return (XElement)XNode.ReadFrom(reader);
            }
            else
            {
                reader.Read();
            }
        }
    }

    /// <param name="rewrites">Writes a part anew, by its path.</param>
    public void CopyTo(Stream output, Dictionary<string, Action<XmlWriter>> rewrites)
    {
        using var copy = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var part in zip.Entries)
        {
            using var to = copy.CreateEntry(part.FullName).Open();
            if (rewrites.TryGetValue(part.FullName, out var rewrite))
            {
                using var writer = XmlOutput.Writer(to);
                rewrite(writer);
            }
            else
            {
                using var from = part.Open();
                from.CopyTo(to);
            }
        }
    }

    public void Dispose() => zip.Dispose();

    private SheetEntry? EntryFor(XElement sheet)
    {
        var id = sheet.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value;
        return links.Find(link => link.Id == id) is { Type: "worksheet", Part: var part }
            ? new SheetEntry(XmlConvert.DecodeName((string?)sheet.Attribute("name") ?? ""), part, (string?)sheet.Attribute("state") is "hidden" or "veryHidden")
            : null;
    }

    // A link's target is relative to the folder of its part.
    private List<(string? Id, string Type, string Part)> LinksOf(string part)
    {
        var folder = part[..(part.LastIndexOf('/') + 1)];
        return [.. Elements($"{folder}_rels/{part[folder.Length..]}.rels", "Relationship").Where(link => link.Attribute("TargetMode")?.Value != "External").Select(link => (
            (string?)link.Attribute("Id"),
            ((string?)link.Attribute("Type") ?? "").Split('/')[^1],
            Uri.UnescapeDataString(new Uri(new Uri("zip://workbook/" + folder), (string?)link.Attribute("Target")).AbsolutePath[1..])))];
    }
}
