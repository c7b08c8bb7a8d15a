using ScriptCrawler.Extraction.Articles.Metadata;
using ScriptCrawler.Selectors;

namespace ScriptCrawler.Extraction.Articles;

/// <summary>What a page says about its story. Each part is worked out when it is first read.</summary>
internal sealed class ArticleMetadata(Document page)
{
    private bool isDateRead;

    public string Title => Headline.Text;

    public string Author => field ??= new AuthorFinder(Declared, Marked, Area).Find();

    public DateTimeOffset? Published
    {
        get
        {
            if (!isDateRead)
            {
                (field, isDateRead) = (new PublishedFinder(Declared, Marked, Area).Find(), true);
            }

            return field;
        }
    }

    public string Language => Declared.Language;

    private DeclaredMetadata Declared => field ??= new DeclaredMetadata(page);

    private MarkedElements Marked => field ??= new MarkedElements(Declared.Tree);

    private Headline Headline => field ??= new HeadlineFinder(Declared, Marked).Find();

    private StoryArea Area => field ??= new StoryArea(Declared.Tree, Headline.Node);
}
