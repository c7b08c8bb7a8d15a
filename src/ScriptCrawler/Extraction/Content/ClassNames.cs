namespace ScriptCrawler.Extraction.Content;

/// <summary>Reads the words in class names and ids, such as "related-posts" or "articleBody".</summary>
internal static class ClassNames
{
    private const int Letters = 26;

    // Marks a word after which the rest of a name describes a state or a subject: "has-sidebar", "category-social".
    private const Hints Qualifier = (Hints)(1 << 30);

    // A word that ends in * also matches longer words that begin with it.
    private static readonly (Hints Hints, string Words)[] Vocabulary =
    [
        (Hints.Boilerplate,
            "nav navi navbar* navig* subnav* topnav* mainnav* menu menus submenu* mainmenu* topbar toolbar sidebar* breadcrumb* footer* masthead " +
            "pagination pager paging cookie* consent gdpr share sharing sharebar sharedaddy sharer shariff addthis addtoany social* " +
            "related* outbrain taboola ad ads adsense advert advertisement advertising werbung newsletter* skip"),
        (Hints.Decoration, "headerlink editsection"),
        (Hints.Promotion,
            "aside rail prev previous shares similar recommend* popular trending recirc* readmore adv anzeige sponsor* promo promos promotion " +
            "subscribe* subscription signup login paywall cta donate donation modal popup overlay seo* " +
            "copyright disclaimer disclosure noprint nocontent rating ratings likes feedback search searchform banner dropdown tooltip"),
        (Hints.Comments, "comment comments commentlist commentform kommentar* disqus* respond replies trackback* pingback*"),
        (Hints.Metadata,
            "meta metadata postmeta* postinfo byline* author authors authorbox autor bio date timestamp published posted tags taglist tagcloud keywords " +
            "categories labels topics btn button buttons print"),
        (Hints.Caption, "caption* figcaption credit credits gallery slideshow carousel slider bildunterschrift"),
        (Hints.Widget, "widget widgets teaser* more next contact"),
        (Hints.Header, "header"),
        (Hints.Story, "article articlebody articletext entry hentry post story storybody content maincontent"),
        (Hints.Lead, "lead lede intro* standfirst excerpt summary abstract dek deck subtitle subhead* teaser* vorspann chapo description"),
        (Hints.Title, "title headline"),
        (Qualifier, "no not non has with without w and is show category tag format type status"),
    ];

    // A trie, which reads a word without copying it and gives up on most words after two or three letters.
    private static readonly short[] Next;
    private static readonly Hints[] WholeWord;
    private static readonly Hints[] Prefix;

    static ClassNames()
    {
        var size = 1;
        foreach (var (_, words) in Vocabulary)
        {
            size += words.Length;
        }

        (Next, WholeWord, Prefix) = (new short[size * Letters], new Hints[size], new Hints[size]);
        short states = 0;
        foreach (var (hints, words) in Vocabulary)
        {
            foreach (var word in words.Split(' '))
            {
                var state = 0;
                foreach (var letter in word.AsSpan().TrimEnd('*'))
                {
                    ref var next = ref Next[(state * Letters) + letter - 'a'];
                    state = next = next == 0 ? ++states : next;
                }

                (word[^1] == '*' ? Prefix : WholeWord)[state] |= hints;
            }
        }
    }

    public static Hints Read(ReadOnlySpan<char> names)
    {
        var hints = Hints.None;
        var isQualified = false;
        for (var at = 0; at < names.Length;)
        {
            if (!char.IsAsciiLetter(names[at]))
            {
                // Utility classes such as "md:prose-nav" and "[&_nav]:block" are styles, not names.
                isQualified = names[at] > ' ' && (isQualified || names[at] is ':' or '[');
                at++;
                continue;
            }

            var word = ReadWord(names, ref at);
            hints |= isQualified || word == Hints.None || IsGenerated(names, at) ? Hints.None : word;
            isQualified |= word == Qualifier;
        }

        return hints & ~Qualifier;
    }

    // Build tools make up names such as "adKQpX", which hold a word by chance. Capitals side by side give them away.
    private static bool IsGenerated(ReadOnlySpan<char> names, int at)
    {
        const int Reach = 8;
        var start = at;
        while (start > Math.Max(0, at - Reach) && char.IsAsciiLetterOrDigit(names[start - 1]))
        {
            start--;
        }

        for (var i = start; i + 2 < Math.Min(names.Length, at + Reach) && char.IsAsciiLetterOrDigit(names[i]); i++)
        {
            if (char.IsAsciiLetterLower(names[i]) && char.IsAsciiLetterUpper(names[i + 1]) && char.IsAsciiLetterUpper(names[i + 2]))
            {
                return true;
            }
        }

        return false;
    }

    private static Hints ReadWord(ReadOnlySpan<char> names, ref int at)
    {
        var (hints, state, end) = (Hints.None, 0, at + 1);
        var isCapitals = end < names.Length && char.IsAsciiLetterUpper(names[at]) && char.IsAsciiLetterUpper(names[end]);
        while (end < names.Length && (isCapitals ? char.IsAsciiLetterUpper(names[end]) : char.IsAsciiLetterLower(names[end])))
        {
            end++;
        }

        var word = names[at..end];
        at = end;
        foreach (var letter in word)
        {
            state = Next[(state * Letters) + (letter | ' ') - 'a'];
            if (state == 0)
            {
                return hints;
            }

            hints |= Prefix[state];
        }

        return hints | WholeWord[state];
    }
}
