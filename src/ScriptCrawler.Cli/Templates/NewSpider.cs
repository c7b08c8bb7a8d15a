using System.Text;
using ScriptCrawler.Cli.Hosting;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Templates;

/// <summary>A spider to be written from one of the templates that are embedded in the program.</summary>
internal sealed class NewSpider
{
    private const string Example = "ftn";
    private const string SamplePrefix = "sample/";
    private static readonly string[] Templates = ["basic", "crawl", "sitemap", "xmlfeed", "csvfeed", Example];
    private readonly string path;
    private readonly string template;
    private readonly TemplateSite site;

    /// <exception cref="UsageException">One of the three is wrong.</exception>
    public NewSpider(string name, string? domain, string template)
    {
        path = name.EndsWith(SpiderFile.Extension, StringComparison.OrdinalIgnoreCase) ? name : name + SpiderFile.Extension;
        if (name.Contains("://", StringComparison.Ordinal))
        {
            throw new UsageException($"The spider's name comes first, as in: scriptcrawl new books {name}");
        }
        // C# ends a comment at these separators too.
        if (string.IsNullOrWhiteSpace(Path.GetFileNameWithoutExtension(path)) || path.Any(letter => char.IsControl(letter) || letter is '\u2028' or '\u2029'))
        {
            throw new UsageException($"\"{name}\" cannot name a spider. Use a name such as books.");
        }
        this.template = Array.Find(Templates, known => known.Equals(template, StringComparison.OrdinalIgnoreCase))
            ?? throw new UsageException($"There is no template {template}.{Spelling.Hint(template, Templates)} The templates are {string.Join(", ", Templates)}.");
        if (this.template == Example && domain is not null)
        {
            throw new UsageException($"The {Example} template is written for its own site. Leave {domain} out, or choose another template.");
        }
        site = new TemplateSite(domain ?? "example.com");
    }

    /// <summary>The script's path, as it is typed in a shell.</summary>
    public string ShellWord => Quoted(path);

    /// <returns>What was written, in a sentence.</returns>
    public string Write()
    {
        if (Path.Exists(path))
        {
            throw new UsageException($"{path} exists already, and is left as it is. Choose another name.");
        }
        try
        {
            var written = template == Example ? WriteSample() : "";
            WriteNew(path, new MemoryStream(Encoding.UTF8.GetBytes(Script())));
            return $"Wrote {path}{written}.";
        }
        catch (Exception error) when (DiskFiles.IsFailure(error))
        {
            throw new CrawlStoppedException($"Cannot write {path}: {error.Message}", error);
        }
    }

    private static string Quoted(string word)
    {
        word = word.StartsWith('-') ? $"./{word}" : word;
        return word.All(letter => char.IsLetterOrDigit(letter) || "._-/\\:".Contains(letter)) ? word : $"'{word.Replace("'", @"'\''")}'";
    }

    private static Stream Open(string resource) => typeof(NewSpider).Assembly.GetManifestResourceStream(resource)!;

    private static void WriteNew(string file, Stream content)
    {
        using (content)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!);
            using var target = new FileStream(file, FileMode.CreateNew, FileAccess.Write);
            content.CopyTo(target);
        }
    }

    private string Script()
    {
        using var reader = new StreamReader(Open($"templates/{template}{SpiderFile.Extension}"));
        // A template's comments call it by its own file name.
        var parts = reader.ReadToEnd().Split($" {template}{SpiderFile.Extension}");
        return string.Join($" {Quoted(Path.GetFileName(path))}", parts.Select(site.FillIn));
    }

    private string WriteSample()
    {
        var folder = Path.Combine(Path.GetDirectoryName(path) ?? "", "sites");
        var keptAny = false;
        foreach (var resource in typeof(NewSpider).Assembly.GetManifestResourceNames().Where(name => name.StartsWith(SamplePrefix, StringComparison.Ordinal)))
        {
            var file = Path.Combine(folder, resource[SamplePrefix.Length..].Replace('\\', '/'));
            if (Path.Exists(file))
            {
                keptAny = true;
            }
            else
            {
                WriteNew(file, Open(resource));
            }
        }
        return $", and its sample site in {folder}/{(keptAny ? " (files that were there are left as they are)" : "")}";
    }
}
