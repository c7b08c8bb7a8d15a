using ScriptCrawler.Selectors;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Hosting.Hints;

/// <summary>An XPath or a CSS selector.</summary>
internal sealed record Query(string Text, bool IsCss)
{
    public Selection Run(Response page) => IsCss ? page.Css(Text) : page.XPath(Text);

    /// <summary>The matches of a query that the shell has made up; none when it is not valid.</summary>
    public IReadOnlyList<Selector> Try(Response page)
    {
        try
        {
            return Run(page);
        }
        catch (ArgumentException)
        {
            return [];
        }
    }

    /// <summary>The line that runs it.</summary>
    public override string ToString() => IsCss ? $"css {Text}" : Text;
}
