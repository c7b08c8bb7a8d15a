using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders.Sources;

/// <summary>The patterns of one <c>follow:</c>, and what they have met. It is used by script code, which may run in parallel.</summary>
internal sealed class SitemapFilter(OneOrMany follow)
{
    private const int MostExamples = 3;
    private readonly Patterns patterns = new(follow);
    private readonly List<(string Text, Patterns Pattern)> unmatched = [.. follow.Select(text => (text, new Patterns(text)))];
    private readonly List<string> examples = [];

    public bool Allows(string sitemap) => patterns.Allows(sitemap);

    public void Note(WebUrl sitemap)
    {
        lock (unmatched)
        {
            unmatched.RemoveAll(entry => entry.Pattern.Allows(sitemap.Href));
            if (examples.Count < MostExamples && !Allows(sitemap.Href))
            {
                examples.Add(sitemap.Display);
            }
        }
    }

    /// <summary>One for each pattern that no listed sitemap has matched.</summary>
    public List<string> Warnings(WebUrl start)
    {
        lock (unmatched)
        {
            var advice = examples.Count > 0
                ? $"It is looked for in their URLs, such as {string.Join(", ", examples)}"
                : "It chooses among the sitemaps of an index; allow: chooses pages.";
            return unmatched.ConvertAll(entry => $"follow: \"{entry.Text}\" matches no sitemap that {start.Display} lists. {advice}");
        }
    }
}
