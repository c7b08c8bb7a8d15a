using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Content;

/// <summary>A page's content without the menus, teasers and comments around it: its story, or else its <see cref="MainArea"/>.</summary>
internal sealed class MainContent
{
    private readonly bool[] omitted;

    // The length of the page's visible text, and of the prose in its story.
    private readonly int pageLength;
    private readonly int storyLength;

    private MainContent(Tree tree, bool showsCollapsed)
    {
        using var outline = new PageOutline(tree, showsCollapsed);
        var headline = HeadlineFinder.Find(outline);
        var story = StoryFinder.Find(outline, headline);
        var area = MainArea.Find(outline, headline);
        (Tree, omitted, pageLength) = (tree, outline.Omitted, outline.Blocks[0].Length);
        if (PageKind.IsStory(outline, story, area, headline))
        {
            TeaserFinder.ClearList(outline, story);
            var title = HeadlineFinder.Heads(outline, headline, story) ? headline : Tree.None;
            var leads = LeadFinder.Find(outline, story, title);
            if (StoryTrimmer.TryTrim(outline, story, title))
            {
                (Headline, Parts, storyLength) = (HeadlineFinder.ElementOf(outline, title), [.. leads, outline.Blocks[story].Node], outline.Blocks[story].Prose);
                return;
            }
        }

        MainArea.Trim(outline, area, headline);
        (Headline, Parts) = (Tree.None, [outline.Blocks[area].Node]);
    }

    public Tree Tree { get; }

    /// <summary>The element with a story's headline, which <see cref="Parts"/> leave out, or <see cref="Tree.None"/>.</summary>
    public int Headline { get; }

    /// <summary>The nodes that hold the content, in document order.</summary>
    public List<int> Parts { get; }

    public bool IsStory => storyLength > 0;

    public static MainContent Of(Tree tree)
    {
        const int NearlyEmpty = 200, WholeStory = 300;
        var shown = new MainContent(tree, showsCollapsed: false);
        if (shown.pageLength >= NearlyEmpty)
        {
            return shown;
        }

        // Some pages hide all their content until a script has run.
        var all = new MainContent(tree, showsCollapsed: true);
        var hidesStory = all.storyLength >= WholeStory && all.Headline != Tree.None && tree.AncestorElements(all.Headline).Any(shown.IsOmitted);
        return hidesStory || (shown.pageLength == 0 && all.pageLength >= NearlyEmpty) ? all : shown;
    }

    /// <summary>Whether a node inside one of the <see cref="Parts"/> is left out.</summary>
    public bool IsOmitted(int node) => omitted[node];
}
