using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using ScriptCrawler.Items.Writers;

namespace ScriptCrawler.Items.Workbooks;

/// <summary>
/// An existing workbook, as the zip file of XML parts that it is. Only the sheet that gains rows is rewritten, so the
/// formats, formulas and other sheets that the user has added stay as they are.
/// </summary>
internal sealed class OldWorkbook : IDisposable
{
    public const string Namespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private readonly ZipArchive zip;
    private readonly ZipArchiveEntry sheet;
    private readonly ZipArchiveEntry? sharedStrings;

    public OldWorkbook(Stream stream)
    {
        try
        {
            zip = new ZipArchive(stream, ZipArchiveMode.Read);
            var links = Elements(zip.GetEntry("xl/_rels/workbook.xml.rels"), "Relationship").ToList();
            var sheets = Elements(zip.GetEntry("xl/workbook.xml"), "sheet").Where(element => element.Name.Namespace == Namespace).ToList();
            var chosen = sheets.FindLast(IsOurs) ?? sheets.FirstOrDefault();
            var id = chosen?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value;
            sheet = PartOf(links.Find(link => (string?)link.Attribute("Id") == id)) ?? throw new InvalidDataException();
            sharedStrings = PartOf(links.Find(link => link.Attribute("Type")?.Value.EndsWith("/sharedStrings", StringComparison.Ordinal) == true));
        }
        catch (Exception error) when (error is InvalidDataException or XmlException)
        {
            stream.Dispose();
            throw new InvalidDataException("it is not an Excel workbook, or it is damaged or locked by a password", error);
        }
    }

    public IEnumerable<XElement> Rows => Elements(sheet, "row");

    public IEnumerable<XElement> SharedStrings => Elements(sharedStrings, "si");

    public void CopyTo(Stream output, Action<XmlReader, XmlWriter> copySheet)
    {
        using var copy = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var part in zip.Entries)
        {
            using var from = part.Open();
            using var to = copy.CreateEntry(part.FullName).Open();
            if (part != sheet)
            {
                from.CopyTo(to);
                continue;
            }
            using var reader = XmlReader.Create(from);
            using var writer = XmlOutput.Writer(to);
            copySheet(reader, writer);
        }
    }

    public void Dispose() => zip.Dispose();

    private static bool IsOurs(XElement sheet) =>
        string.Equals(sheet.Attribute("name")?.Value.TrimEnd("0123456789 ".ToCharArray()), NewWorkbook.SheetName, StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<XElement> Elements(ZipArchiveEntry? part, string name)
    {
        if (part is null)
        {
            yield break;
        }
        using var reader = XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });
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

    private ZipArchiveEntry? PartOf(XElement? link) =>
        link?.Attribute("Target")?.Value is { } target ? zip.GetEntry(target.StartsWith('/') ? target[1..] : "xl/" + target) : null;
}
