using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Content;

/// <summary>Reads an element's <see cref="Hints"/> from its tag and attributes.</summary>
internal sealed class HintReader(Tree tree)
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    private readonly int classKey = KeyOf(tree, "class");
    private readonly int idKey = KeyOf(tree, "id");
    private readonly int roleKey = KeyOf(tree, "role");
    private readonly int styleKey = KeyOf(tree, "style");
    private readonly int hiddenKey = KeyOf(tree, "hidden");
    private readonly int ariaHiddenKey = KeyOf(tree, "aria-hidden");
    private readonly int itemPropKey = KeyOf(tree, "itemprop");

    public Hints Read(int element, Tag tag)
    {
        var hints = tag == Tag.None && tree.Namespace(element) == Tag.Svg ? Hints.Hidden : OfTag(tag);

        // The names on the body describe the whole page, and a hidden body is only waiting for a script.
        if (hints == Hints.Hidden || tag is Tag.Html or Tag.Body)
        {
            return hints;
        }

        // An empty element shows nothing, whatever its attributes.
        var end = tree.ChildrenStart(element);
        for (var attribute = element + 1; attribute < end && (end < tree.End(element) || tag is Tag.Img or Tag.Hr); attribute++)
        {
            hints |= OfAttribute(element, tag, attribute);
        }

        return tag == Tag.Aside && IsNote(element) ? hints & Hints.Collapsed : hints;
    }

    private static int KeyOf(Tree tree, string name) => NodeKey.Of(NodeKind.Attribute, tree.Page.Names.Find(name));

    private static Hints OfTag(Tag tag) => tag switch
    {
        Tag.Script or Tag.Style or Tag.Head or Tag.Title or Tag.Noembed or Tag.Noframes or Tag.Iframe or Tag.Datalist or Tag.Rp
            or Tag.Template or Tag.Select or Tag.Textarea or Tag.Dialog => Hints.Hidden,
        Tag.Nav or Tag.Footer or Tag.Search => Hints.Navigation,
        Tag.Aside or Tag.Button => Hints.Boilerplate,
        Tag.Form => Hints.Widget,
        Tag.Figcaption => Hints.Caption,
        Tag.Header => Hints.Header,
        Tag.Article => Hints.Story,
        Tag.Main => Hints.Main,
        _ => Hints.None,
    };

    private static Hints OfRole(ReadOnlySpan<char> role) => role.Trim() switch
    {
        "main" => Hints.Main,
        "article" => Hints.Story,
        "navigation" or "contentinfo" or "search" or "dialog" or "alertdialog" or "menu" or "menubar" or "toolbar" => Hints.Navigation,
        "banner" or "complementary" => Hints.Boilerplate,
        _ => Hints.None,
    };

    private static Hints OfProperty(ReadOnlySpan<char> property) => property.Trim() switch
    {
        "articleBody" => Hints.Story,
        "headline" => Hints.Title,
        "description" => Hints.Lead,
        "author" or "datePublished" or "dateModified" or "keywords" or "publisher" => Hints.Metadata,
        "comment" => Hints.Comments,
        "caption" => Hints.Caption,
        _ => Hints.None,
    };

    private static bool Declares(ReadOnlySpan<char> style, string property, string value)
    {
        foreach (var range in style.Split(';'))
        {
            var declaration = style[range].TrimStart();
            if (declaration.StartsWith(property, AnyCase) && declaration[property.Length..].TrimStart(" :\t").StartsWith(value, AnyCase))
            {
                return true;
            }
        }

        return false;
    }

    private static bool HidesByClass(ReadOnlySpan<char> names)
    {
        // "hidden md:block" and the like are shown on a wide screen.
        if (names.Contains(':') || !(names.Contains("hid", StringComparison.Ordinal) || names.Contains("r-", StringComparison.Ordinal)))
        {
            return false;
        }

        foreach (var range in names.Split(' '))
        {
            if (names[range] is "hidden" or "hide" or "sr-only" or "visually-hidden" or "visuallyhidden" or "screen-reader-text")
            {
                return true;
            }
        }

        return false;
    }

    private Hints OfAttribute(int element, Tag tag, int attribute)
    {
        var key = tree.Key(attribute);
        if (key == classKey)
        {
            var names = tree.Peek(attribute);
            return ClassNames.Read(names) | (HidesByClass(names) ? Hints.Boilerplate : Hints.None);
        }

        if (key == idKey)
        {
            return ClassNames.Read(tree.Peek(attribute)) is var hints and not Hints.None && !IsNamedAfterHeading(element, tag, attribute) ? hints : Hints.None;
        }

        if (key == styleKey)
        {
            var style = tree.Peek(attribute);
            return Declares(style, "display", "none") || Declares(style, "visibility", "hidden") ? Hints.Collapsed : Hints.None;
        }

        return key == roleKey ? OfRole(tree.Peek(attribute))
            : key == itemPropKey ? OfProperty(tree.Peek(attribute))
            : key == hiddenKey && tree.Peek(attribute) is not "until-found" ? Hints.Collapsed
            : key == ariaHiddenKey && tree.Peek(attribute) is "true" ? Hints.Decoration
            : Hints.None;
    }

    // In a manual an id is made from a heading or a term, so "comments" there is a subject.
    private bool IsNamedAfterHeading(int element, Tag tag, int id)
    {
        if (tag.Is(TagTraits.Heading) || tag is Tag.Dt or Tag.A or Tag.P or Tag.Table)
        {
            return true;
        }

        return (tag == Tag.Section ? !tree.HasAttribute(element, "class") : tree.HasWord(element, "class", "section"))
            && tree.FirstElement(element) is not Tree.None and var first && (tree.HtmlTag(first).Is(TagTraits.Heading) || tree.HtmlTag(first) == Tag.Span);
    }

    private bool IsNote(int aside) => (tree.Attribute(aside, "class") + tree.Attribute(aside, "role")).Contains("note", AnyCase);
}
