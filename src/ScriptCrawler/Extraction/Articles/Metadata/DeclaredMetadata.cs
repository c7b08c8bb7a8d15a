using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ScriptCrawler.Extraction.Structured;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Web;

namespace ScriptCrawler.Extraction.Articles.Metadata;

/// <summary>What a page declares for machines: its meta elements, its JSON-LD, its language and the name of its site.</summary>
internal sealed partial class DeclaredMetadata
{
    private const int LongestValue = 1000;
    private const int MostValues = 50;

    private readonly Document page;
    private readonly Dictionary<string, List<int>> metas = new(StringComparer.OrdinalIgnoreCase);

    public DeclaredMetadata(Document page)
    {
        (this.page, Tree) = (page, page.Tree);
        foreach (var meta in Tree.Descendants(Tree.Document, Tag.Meta))
        {
            foreach (var attribute in (ReadOnlySpan<string>)["name", "property", "http-equiv"])
            {
                if (Tree.Attribute(meta, attribute)?.Trim() is { } name)
                {
                    (metas.GetValueOrDefault(name) ?? (metas[name] = [])).Add(meta);
                }
            }
        }
    }

    public Tree Tree { get; }

    /// <summary>The page's URL, and those that it gives as its own.</summary>
    public IReadOnlyList<WebUrl> Urls => field ??=
    [
        page.Url,
        .. Tree.Descendants(Tree.Document, Tag.Link).Where(link => Tree.HasWord(link, "rel", "canonical")).Take(1).Select(link => Tree.Attribute(link, "href"))
            .Concat(Meta("og:url").Take(1)).Select(href => WebUrl.Parse(href, page.Url)).OfType<WebUrl>(),
    ];

    public string Language => field ??= Languages().Select(TidyLanguage).FirstOrDefault(language => language != "") ?? "";

    public string? DocumentTitle => Tree.Descendants(Tree.Document, Tag.Title).Where(title => Tree.HtmlTag(title) == Tag.Title).Select(title => Tidy(Tree.StringValue(title))).FirstOrDefault();

    private List<JsonObject> Things => field ??= [.. JsonLdReader.Read(Tree).OfType<JsonObject>()];

    /// <summary>The things that may be the story: articles first, then the page.</summary>
    private List<JsonObject> Stories => field ??=
    [
        .. Things.SelectMany(thing => Members(thing["mainEntity"]).OfType<JsonObject>().Prepend(thing))
            .Where(thing => IsA(thing, StoryType()) || IsA(thing, PageType())).OrderBy(thing => !IsA(thing, StoryType())).Take(MostValues),
    ];

    private HashSet<string> SiteNames => field ??=
    [
        .. Meta("og:site_name", "application-name", "apple-mobile-web-app-title")
            .Concat(Stories.SelectMany(story => Names(story["publisher"], peopleToo: false)))
            .Concat(Things.Where(thing => Texts(thing["@type"]).Contains("WebSite")).SelectMany(site => Texts(site["name"])))
            .Concat(Urls.SelectMany(url => NamesIn(url.Host))).Select(Letters),
    ];

    /// <summary>A text's letters and digits in lower case, by which two spellings are compared.</summary>
    public static string Letters(string text)
    {
        var letters = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            if (char.IsLetterOrDigit(character))
            {
                letters.Append(char.ToLowerInvariant(character));
            }
        }

        return letters.ToString();
    }

    public bool IsSiteName(string text) => SiteNames.Contains(Letters(text));

    /// <summary>The contents of the meta elements with these names, in the order of the names.</summary>
    public IEnumerable<string> Meta(params string[] names) =>
        names.SelectMany(name => metas.GetValueOrDefault(name) ?? []).Take(MostValues).Select(meta => Tidy(Tree.Attribute(meta, "content"))).Where(value => value != "");

    public IEnumerable<string> JsonLd(string property) => Stories.SelectMany(story => Texts(story[property]));

    public List<string> JsonLdAuthors() => Stories.Select(story => Names(story["author"] ?? story["creator"], peopleToo: true).ToList()).FirstOrDefault(names => names.Count > 0) ?? [];

    // Sites escape these values once too often.
    private static string Tidy(string? value) => value is null or { Length: > LongestValue } ? "" : WebUtility.HtmlDecode(value).Squish();

    private static IEnumerable<JsonNode?> Members(JsonNode? value) => value is JsonArray array ? array.Take(MostValues) : [value];

    private static IEnumerable<string> Texts(JsonNode? value) =>
        Members(value).OfType<JsonValue>().Select(member => Tidy(member.ToString())).Where(text => text != "");

    private static bool IsA(JsonObject thing, Regex type) => Texts(thing["@type"]).Any(type.IsMatch);

    // www.daily.example is also called daily.example and daily.
    private static string[] NamesIn(string host) =>
        (host.StartsWith("www.", StringComparison.Ordinal) ? host["www.".Length..] : host) is var bare && bare.Contains('.') ? [host, bare, bare[..bare.IndexOf('.')], bare.Split('.')[^2]] : [host];

    private static string TidyLanguage(string? tag) => LanguageTag().Match(tag ?? "") is { Success: true } match
        ? string.Join('-', match.Value.Trim().Split('-', '_').Select((part, index) => index == 0 ? part.ToLowerInvariant() : part.Length == 2 ? part.ToUpperInvariant() : part))
        : "";

    [GeneratedRegex(@"^\s*[a-zA-Z]{2,3}([-_][a-zA-Z0-9]{2,8}){0,3}(?![\w-])")]
    private static partial Regex LanguageTag();

    [GeneratedRegex("(Article|Posting|Report|Review|Recipe|HowTo)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex StoryType();

    [GeneratedRegex("(Page|CreativeWork|Episode|VideoObject)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PageType();

    private IEnumerable<string?> Languages()
    {
        if (Tree.FirstElement(Tree.Document) is not Tree.None and var root)
        {
            yield return Tree.Attribute(root, "lang");
            yield return Tree.Attribute(root, "xml:lang");
        }

        foreach (var language in Meta("content-language", "og:locale", "dc.language", "language").Concat(JsonLd("inLanguage")))
        {
            yield return language;
        }
    }

    /// <summary>The names of people or organizations, which may be given as text, as things, or as the ids of things.</summary>
    private IEnumerable<string> Names(JsonNode? value, bool peopleToo) => Members(value).SelectMany(member =>
    {
        if (member is not JsonObject thing)
        {
            return Texts(member);
        }

        var id = thing["name"] is null ? Texts(thing["@id"]).FirstOrDefault() : null;
        thing = id is null ? thing : Things.Take(MostValues).FirstOrDefault(other => other["name"] is not null && Texts(other["@id"]).Contains(id)) ?? thing;
        return peopleToo || !Texts(thing["@type"]).Contains("Person") ? Texts(thing["name"]) : [];
    });
}
