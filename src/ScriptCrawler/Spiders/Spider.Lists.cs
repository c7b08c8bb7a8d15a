using ScriptCrawler.Feeds;
using ScriptCrawler.Feeds.Lists;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders;

// Lists in files on this computer.
public sealed partial class Spider
{
    /// <summary>The URLs in a .txt, .csv, .tsv or .xlsx file, read as they are needed. A missing scheme is https, and an entry that is no URL is reported and skipped.</summary>
    /// <param name="path">Relative to the working folder or, when nothing is there, to the script.</param>
    /// <param name="column">A heading, or a letter such as "B". By default, the column that holds URLs.</param>
    /// <exception cref="FileNotFoundException">There is no such file.</exception>
    /// <exception cref="InvalidDataException">The file is damaged, or of another kind.</exception>
    /// <exception cref="ArgumentException">There is no such column, or it must be named.</exception>
    public IEnumerable<string> ReadUrls(string path, string? column = null) =>
        new UrlListReader(FindList(path), string.IsNullOrWhiteSpace(column) ? null : column, Log, Declared.Starts.CountSkipped).Read();

    /// <summary>The rows of a .txt, .csv, .tsv or .xlsx file, as <c>CsvFeed</c> gives them, read as they are needed.</summary>
    /// <param name="path">Relative to the working folder or, when nothing is there, to the script.</param>
    /// <exception cref="FileNotFoundException">There is no such file.</exception>
    /// <exception cref="InvalidDataException">The file is damaged, or of another kind.</exception>
    public IEnumerable<CsvRow> ReadRows(string path) => RowListReader.Read(FindList(path), Log);

    private ListFile FindList(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        if (path.Contains("://", StringComparison.Ordinal))
        {
            throw new ArgumentException($"{path} is a URL, but a file on this computer belongs here. Download it first, or read it with CsvFeed or Sitemap");
        }
        string[] places = [.. new[] { Path.GetFullPath(path), Beside(path) }.Distinct()];
        if (Array.Find(places, File.Exists) is { } found)
        {
            return new ListFile(found, path);
        }
        if (Directory.Exists(path))
        {
            throw new FileNotFoundException($"{path} is a folder. Name a .txt, .csv, .tsv or .xlsx file");
        }
        // Windows hides extensions, so "urls.txt" is often "urls.txt.txt".
        var folders = places.Select(Path.GetDirectoryName).OfType<string>().ToList();
        var names = folders.Where(Directory.Exists).SelectMany(Directory.EnumerateFiles).Select(file => Path.GetFileName(file)).ToList();
        var name = Path.GetFileName(path);
        var meant = names.Find(other => other.StartsWith(Path.GetFileNameWithoutExtension(name) + ".", StringComparison.OrdinalIgnoreCase) && !other.EndsWith(".csx", StringComparison.Ordinal))
            ?? Spelling.Nearest(name, names.Where(other => Path.GetExtension(other) == Path.GetExtension(name)));
        throw new FileNotFoundException($"There is no file {name} in {string.Join(" or ", folders)}{(meant is null ? "" : $". Did you mean {meant}?")}");
    }
}
