using System.Runtime.CompilerServices;
using ScriptCrawler.Selectors;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders;

/// <summary>Says which links of a page are wanted. <see cref="Spider.Links"/> makes one.</summary>
public sealed class LinkExtractor
{
    private readonly Patterns allow;
    private readonly Patterns deny;
    private readonly Patterns text;
    private readonly DomainList allowDomains;
    private readonly DomainList denyDomains;
    private readonly FileExtensions denyExtensions;
    private readonly LinkQuery queryWithText;
    private readonly string description;

    internal LinkExtractor(
        OneOrMany? allow, OneOrMany? deny, OneOrMany? allowDomains, OneOrMany? denyDomains, OneOrMany? restrictXPath,
        OneOrMany? restrictCss, OneOrMany? restrictText, OneOrMany? tags, OneOrMany? attributes, OneOrMany? denyExtensions)
    {
        this.allow = new Patterns(allow);
        this.deny = new Patterns(deny);
        text = new Patterns(restrictText);
        this.allowDomains = new DomainList(OneOrMany.ValuesOf(allowDomains));
        this.denyDomains = new DomainList(OneOrMany.ValuesOf(denyDomains));
        this.denyExtensions = denyExtensions is null ? FileExtensions.NotPages : new FileExtensions(denyExtensions);

        string[] tagNames = tags is null ? ["a", "area"] : OneOrMany.ValuesOf(tags);
        string[] attributeNames = attributes is null ? ["href"] : OneOrMany.ValuesOf(attributes);
        Query = MakeQuery(needsText: !text.IsEmpty);
        queryWithText = MakeQuery(needsText: true);
        QueryKey = string.Concat(Shown(restrictXPath), Shown(restrictCss), Shown(restrictText), Shown(tags), Shown(attributes));
        var arguments = string.Concat(Shown(allow), Shown(deny), Shown(allowDomains), Shown(denyDomains), QueryKey, Shown(denyExtensions));
        description = $"Links({arguments.TrimStart(',', ' ')})";

        LinkQuery MakeQuery(bool needsText) =>
            new(tagNames, attributeNames, OneOrMany.ValuesOf(restrictXPath), OneOrMany.ValuesOf(restrictCss), needsText);
    }

    /// <summary>Where on the page to look.</summary>
    internal LinkQuery Query { get; }

    /// <summary>Equal for extractors whose <see cref="Query"/> finds the same links, so that a page is searched once for them.</summary>
    internal string QueryKey { get; }

    /// <summary>The page's wanted links, in document order, each URL once.</summary>
    public IReadOnlyList<Link> Extract(Response page)
    {
        var taken = new HashSet<string>();
        return
        [
            .. new PageLinks(page.Document, queryWithText, page.HasRoutes).Found
                .Where(link => Refusal(link) == LinkRefusal.None && taken.Add(link.Url.WholeHref))
                .Select(link => new Link(link.Url.WholeHref, link.Text, link.NoFollow)),
        ];
    }

    /// <summary>What it looks for, as the summary names a rule.</summary>
    public override string ToString() => description;

    internal LinkRefusal Refusal(FoundLink link) =>
        Refusal(link.Url) is not LinkRefusal.None and var refusal ? refusal
        : WantsText(link.Text) ? LinkRefusal.None
        : LinkRefusal.RestrictText;

    internal bool WantsText(string linkText) => text.Allows(linkText);

    internal LinkRefusal Refusal(WebUrl url) => url switch
    {
        _ when !allowDomains.IsEmpty && !allowDomains.Contains(url) => LinkRefusal.AllowDomains,
        _ when !denyDomains.IsEmpty && denyDomains.Contains(url) => LinkRefusal.DenyDomains,
        _ when !allow.Allows(url.WholeHref) => LinkRefusal.Allow,
        _ when deny.FoundIn(url.WholeHref) is not null => LinkRefusal.Deny,
        _ when denyExtensions.EndsPath(url.PathSpan) => LinkRefusal.DenyExtensions,
        _ => LinkRefusal.None,
    };

    private static string Shown(OneOrMany? argument, [CallerArgumentExpression(nameof(argument))] string name = "") =>
        argument is null ? "" : OneOrMany.ValuesOf(argument) switch
        {
            [var one] => $", {name}: \"{one}\"",
            var many => $", {name}: [{string.Join(", ", many.Select(value => $"\"{value}\""))}]",
        };
}

/// <summary>The argument of <see cref="Spider.Links"/> that turned a link down.</summary>
internal enum LinkRefusal
{
    None,
    Allow,
    Deny,
    AllowDomains,
    DenyDomains,
    DenyExtensions,
    RestrictText,
}
