using System.Text.Json.Nodes;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Structured;

/// <summary>What a page's attributes mean in microdata, or in RDFa Lite.</summary>
internal sealed class MarkupSyntax
{
    private readonly Document document;
    private readonly Tree tree;
    private readonly bool isRdfa;
    private readonly string propertyAttribute;
    private readonly string typeAttribute;
    private readonly Dictionary<int, string?> vocabularies = [];

    private MarkupSyntax(Document document, bool isRdfa)
    {
        (this.document, tree, this.isRdfa) = (document, document.Tree, isRdfa);
        (propertyAttribute, typeAttribute) = isRdfa ? ("property", "typeof") : ("itemprop", "itemtype");
    }

    public Tree Tree => tree;

    /// <summary>The prefixes that the page declares for schema.org, such as "s:".</summary>
    private HashSet<string> SchemaPrefixes => field ??=
    [
        .. tree.DescendantElements(Tree.Document).Select(element => Words(element, "prefix"))
            .SelectMany(words => words.Zip(words.Skip(1))).Where(pair => Vocabulary.Shorten(pair.Second).Length == 0).Select(pair => pair.First),
    ];

    public static MarkupSyntax Microdata(Document document) => new(document, isRdfa: false);

    public static MarkupSyntax Rdfa(Document document) => new(document, isRdfa: true);

    /// <summary>Whether the element starts a thing of its own. Pages often give a type and forget itemscope.</summary>
    public bool IsThing(int element) => isRdfa
        ? tree.HasAttribute(element, typeAttribute) || (tree.HasAttribute(element, "resource") && !IsProperty(element))
        : tree.HasAttribute(element, "itemscope") || (tree.HasAttribute(element, typeAttribute) && HoldsProperty(element));

    public bool IsProperty(int element) => tree.HasAttribute(element, propertyAttribute);

    public IEnumerable<string> PropertyNames(int element) => Words(element, propertyAttribute).Select(Shorten).Distinct();

    /// <summary>The ids of further elements that hold the thing's properties.</summary>
    public string[] References(int element) => isRdfa ? [] : Words(element, "itemref");

    /// <summary>A thing with its "@context", "@type" and "@id", and no properties yet.</summary>
    public JsonObject Begin(int element, bool isNested)
    {
        var thing = new JsonObject();
        var types = Words(element, typeAttribute);
        if (!isNested && (types.Any(type => Shorten(type) != type) ? Vocabulary.SchemaOrg : VocabularyAt(element)) is { } context)
        {
            thing["@context"] = context;
        }

        if (types.Length > 0)
        {
            thing["@type"] = types is [var only] ? Shorten(only) : new JsonArray([.. types.Select(type => JsonValue.Create(Shorten(type)))]);
        }

        if ((isRdfa ? tree.Attribute(element, "resource") ?? tree.Attribute(element, "href") ?? tree.Attribute(element, "src") : tree.Attribute(element, "itemid")) is { } id)
        {
            thing["@id"] = Absolute(id);
        }

        return thing;
    }

    /// <summary>The value of a property that is no thing. Search engines take "content" on any element, so pages rely on it.</summary>
    public string ValueOf(int element)
    {
        if (tree.Attribute(element, "content")?.Trim() is { Length: > 0 } content)
        {
            return content;
        }

        var tag = tree.HtmlTag(element);
        var link = isRdfa ? tree.Attribute(element, "resource") ?? tree.Attribute(element, "href") ?? tree.Attribute(element, "src") : tag switch
        {
            Tag.A or Tag.Area or Tag.Link => tree.Attribute(element, "href"),
            Tag.Object => tree.Attribute(element, "data"),
            _ => tree.Attribute(element, "src"),
        };
        var value = tree.Name(element) is "data" or "meter" or "input" or "meta" ? tree.Attribute(element, "value") : tree.Attribute(element, "datetime");
        return link is null ? value?.Trim() ?? VisibleText.Of(tree, element) : Absolute(link);
    }

    private bool HoldsProperty(int element) =>
        tree.Find(NodeKey.Of(NodeKind.Attribute, tree.Page.Names.Find(propertyAttribute)), tree.ChildrenStart(element), tree.End(element)) != Tree.None;

    // No tree is deeper than PageLimits.MaxDepth.
    private string? VocabularyAt(int element)
    {
        if (!isRdfa || element == Tree.None)
        {
            return null;
        }

        return vocabularies.TryGetValue(element, out var known) ? known : vocabularies[element] = tree.Attribute(element, "vocab") ?? VocabularyAt(tree.ParentElement(element));
    }

    private string Shorten(string name) =>
        isRdfa && name.IndexOf(':') + 1 is > 0 and var length && SchemaPrefixes.Contains(name[..length]) ? name[length..] : Vocabulary.Shorten(name);

    private string Absolute(string link) => document.UrlOf(link) ?? link;

    private string[] Words(int element, string attribute) => tree.Attribute(element, attribute) is { } text ? AsciiSpace.Words(text) : [];
}
