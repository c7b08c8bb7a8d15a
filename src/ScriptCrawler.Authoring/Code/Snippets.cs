using System.Text.Json.Nodes;
using ScriptCrawler.Extraction;
using ScriptCrawler.Selectors;
using ScriptCrawler.Spiders;
using static ScriptCrawler.Authoring.Code.CSharpText;

namespace ScriptCrawler.Authoring.Code;

/// <summary>The calls that written spiders are made of. Text from a page enters the code only here, and only as a literal.</summary>
internal static class Snippets
{
    public static Snippet<Response> Page { get; } = new("page", scope => scope.Page);

    public static Snippet<T> Item<T>() => new("item", scope => (T)scope.Item!);

    public static Snippet<Selection> Css(this Snippet<Response> page, string css) => page.Then($".Css({Literal(css)})", found => found.Css(css));

    public static Snippet<Selection> Css(this Snippet<Selector> item, string css) => item.Then($".Css({Literal(css)})", found => found.Css(css));

    public static Snippet<Selection> XPath(this Snippet<Response> page, string path) => page.Then($".XPath({Literal(path)})", found => found.XPath(path));

    public static Snippet<Selection> XPath(this Snippet<Selector> item, string path) => item.Then($".XPath({Literal(path)})", found => found.XPath(path));

    public static Snippet<Selection> XPath(this Snippet<Selection> matches, string path) => matches.Then($".XPath({Literal(path)})", found => found.XPath(path));

    /// <summary>The record itself. A selector has the members of a selection that fields use, so the code is the same.</summary>
    public static Snippet<Selection> Itself(this Snippet<Selector> item) => item.Then("", found => found.XPath("."));

    /// <param name="css">"" for the record itself.</param>
    public static Snippet<Selection> InRecord(string css) => css == "" ? Item<Selector>().Itself() : Item<Selector>().Css(css);

    public static Snippet<string?> Text(this Snippet<Selection> matches) => matches.Then<string?>(".Text()", found => found.Text());

    public static Snippet<string?> Attr(this Snippet<Selection> matches, string name) => matches.Then($".Attr({Literal(name)})", found => found.Attr(name));

    public static Snippet<string?> JoinedTexts(this Snippet<Selection> matches) =>
        matches.Within<string?>($"string.Join(\", \", {matches.Code}.Texts())", (_, found) => string.Join(", ", found.Texts()));

    public static Snippet<string?> Or(this Snippet<string?> first, Snippet<string?> second) =>
        first.Within($"{first.Code} ?? {second.Code}", (scope, found) => found ?? second.Evaluate(scope));

    public static Snippet<string?> Without(this Snippet<string?> text, string label) =>
        text.Then($"{(text.Code.EndsWith(".Text()", StringComparison.Ordinal) ? "" : "?")}.Replace({Literal(label)}, \"\").Trim()", found =>
            found?.Replace(label, "", StringComparison.Ordinal).Trim());

    /// <summary>The first URL of a srcset.</summary>
    public static Snippet<string?> FirstWord(this Snippet<string?> text) => text.Then("?.Trim().Split(' ')[0]", found => found?.Trim().Split(' ')[0]);

    public static Snippet<string?> WithoutTags(this Snippet<string?> html) => html.Then<string?>(".ParseHtml().Text()", found => found!.ParseHtml().Text());

    public static Snippet<string?> Resolved<T>(this Snippet<T> link) => link.Within($"page.Resolve({link.Code})", (scope, found) => scope.Page.Resolve(found));

    public static Snippet<decimal?> ToNumber(this Snippet<string?> text, string? culture) => culture is null
        ? text.Then(".ToNumber()", found => found.ToNumber())
        : text.Then($".ToNumber({Literal(culture)})", found => found.ToNumber(culture));

    public static Snippet<DateTime?> ToDate(this Snippet<string?> text, string? culture) => culture is null
        ? text.Then(".ToDate()", found => found.ToDate())
        : text.Then($".ToDate({Literal(culture)})", found => found.ToDate(culture));

    public static Snippet<JsonNode?> Json(this Snippet<Response> page) => page.Then<JsonNode?>(".Json()", found => found.Json());

    public static Snippet<JsonNode?> ScriptData(this Snippet<Response> page, string name) => page.Then($".ScriptData({Literal(name)})", found => found.ScriptData(name));

    public static Snippet<JsonNode?> Structured(this Snippet<Response> page, string type) =>
        page.Then<JsonNode?>($".Structured({Literal(type)}).FirstOrDefault()", found => found.Structured(type) is [var first, ..] ? first : null);

    public static Snippet<string?> Text(this Snippet<JsonNode?> node, string path) => node.Then<string?>($".Text({Literal(path)})", found => found.Text(path));

    public static Snippet<decimal?> Number(this Snippet<JsonNode?> node, string path) => node.Then($".Number({Literal(path)})", found => found.Number(path));

    public static Snippet<IEnumerable<JsonNode?>> Items(this Snippet<JsonNode?> node, string path) =>
        node.Then<IEnumerable<JsonNode?>>($".Items({Literal(path)})", found => found.Items(path));

    public static Snippet<JsonNode?> First(this Snippet<IEnumerable<JsonNode?>> nodes) => nodes.Then(".FirstOrDefault()", found => found.FirstOrDefault());

    public static Snippet<string?> Joined(this Snippet<IEnumerable<JsonNode?>> nodes) =>
        nodes.Within<string?>($"string.Join(\", \", {nodes.Code})", (_, found) => string.Join(", ", found));
}
