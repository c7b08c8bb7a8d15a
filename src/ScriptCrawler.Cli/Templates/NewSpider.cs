using ScriptCrawler.Hosting;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Templates;

/// <summary>A spider to be written from one of the templates that are embedded in the program.</summary>
internal sealed class NewSpider
{
    private const string Example = "ftn";
    private readonly NewScript script;
    private readonly string template;
    private readonly TemplateSite site;

    /// <exception cref="UsageException">The domain or the template is wrong.</exception>
    public NewSpider(NewScript script, string? domain, string template)
    {
        this.script = script;
        this.template = Array.Find(Templates, known => known.Equals(template, StringComparison.OrdinalIgnoreCase))
            ?? throw new UsageException($"There is no template {template}.{Spelling.Hint(template, Templates)} The templates are {string.Join(", ", Templates)}.");
        if (this.template == Example && domain is not null)
        {
            throw new UsageException($"The {Example} template is written for its own site. Leave {domain} out, or choose another template.");
        }
        site = new TemplateSite(domain ?? "example.com");
    }

    public static string[] Templates { get; } = ["basic", "crawl", "sitemap", "xmlfeed", "csvfeed", Example];

    /// <returns>What was written, in a sentence.</returns>
    public string Write()
    {
        script.RejectExisting();
        var written = template == Example ? WriteSample() : "";
        script.Write(Script());
        return $"Wrote {script.Path}{written}.";
    }

    private static Stream Open(string resource) => typeof(NewSpider).Assembly.GetManifestResourceStream(resource)!;

    private string Script()
    {
        using var reader = new StreamReader(Open($"templates/{template}{SpiderFile.Extension}"));
        // A template's comments call it by its own file name.
        var parts = reader.ReadToEnd().Split($" {template}{SpiderFile.Extension}");
        return string.Join($" {script.ShellName}", parts.Select(site.FillIn));
    }

    private string WriteSample()
    {
        var folder = Path.Combine(Path.GetDirectoryName(script.Path) ?? "", "sites");
        var keptAny = NewScript.WriteSampleSite(typeof(NewSpider).Assembly, folder);
        return $", and its sample site in {folder}/{(keptAny ? " (files that were there are left as they are)" : "")}";
    }
}
