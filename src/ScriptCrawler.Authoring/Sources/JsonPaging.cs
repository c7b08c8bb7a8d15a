using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Extraction;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;
using static ScriptCrawler.Authoring.Code.CSharpText;

namespace ScriptCrawler.Authoring.Sources;

/// <summary>The usual ways in which a list in JSON goes on: a link, a page's number, an offset or a cursor.</summary>
internal sealed partial class JsonPaging
{
    private const int MostDepth = 5;
    private static readonly string[] PageNames = ["page", "p", "pg", "pageNumber", "page_number", "pageNo", "pageIndex", "pageNum", "currentPage", "paged"];
    private static readonly string[] OffsetNames = ["offset", "start", "skip", "from", "startIndex", "$skip"];
    private readonly Response page;
    private readonly Snippet<JsonNode?> data;
    private readonly Snippet<int> count;

    // The values outside any array, by the words of their last two keys: "meta has next".
    private readonly List<(string Words, string Path, string Value)> facts = [];

    private JsonPaging(Response page, Snippet<JsonNode?> data, Snippet<IEnumerable<object?>> records)
    {
        (this.page, this.data, count) = (page, data, records.Then(".Count()", items => items.Count()));
        AddFacts(data.Evaluate(new Scope(page)), "", [], 0);
    }

    public static IEnumerable<Paging> For(Response page, Snippet<JsonNode?> data, Snippet<IEnumerable<object?>> records) => new JsonPaging(page, data, records).All();

    private IEnumerable<Paging> All()
    {
        if (page.Request.Method != "GET")
        {
            return ByBody();
        }
        var isHtml = page.Kind == ContentKind.Html;
        IEnumerable<Paging> byLink = isHtml && page.NextPage() is not null ? [Paging.ByLink] : ByLink();
        var numbered = PageNames.Concat(OffsetNames).Where(name => page.Url.Query(name) is [_, ..] value && value.All(char.IsAsciiDigit))
            .Select(name => ByNumber(name, isGuess: false));
        IEnumerable<Paging> guessed = facts.Exists(fact => Totals().IsMatch(fact.Words)) ? [ByNumber("page", isGuess: true), ByNumber("offset", isGuess: true)] : [];
        return byLink.Concat(numbered).Concat(ByCursor()).Concat(guessed).Concat(isHtml ? [Paging.ByLink] : Array.Empty<Paging>());
    }

    private IEnumerable<Paging> ByLink() => facts.Where(fact => NextLink().IsMatch(fact.Words) && (Values.IsUrl(fact.Value) || fact.Value.StartsWith('?'))).Take(1)
        .Select(fact => data.Items(fact.Path).First())
        .Select(link => new Paging(
            [Paging.LastPageComment, $"page.Follow({link.Code}, Parse);"],
            each => each.Resolve(link.Evaluate(new Scope(each))) is { } url ? new Request(url) : null));

    private Paging ByNumber(string name, bool isGuess)
    {
        var isOffset = OffsetNames.Contains(name);
        var number = Snippets.Page.Then($".Url.Query({Literal(name)}).ToNumber() ?? {(isOffset ? 0 : 1)}", each => each.Url.Query(name).ToNumber() ?? (isOffset ? 0 : 1));
        var (step, more) = (StepFor(isOffset), MoreAfter(number, isOffset));
        return new Paging(
            [$"var number = {number.Code};", $"if ({more.Code})", $"    page.Follow(page.Url.WithQuery({Literal(name)}, number + {step.Code}), Parse);"],
            each => new Scope(each) is var scope && more.Evaluate(scope) ? new Request(each.Url.WithQuery(name, number.Evaluate(scope) + step.Evaluate(scope))) : null,
            isGuess);
    }

    private IEnumerable<Paging> ByCursor() =>
        from fact in facts.Where(fact => Cursor().IsMatch(fact.Words) && fact.Value is not ("" or "true" or "false") && !Values.IsUrl(fact.Value)).Take(1)
        let cursor = data.Text(fact.Path)
        let key = fact.Path.Split('.')[^1]
        from name in new[] { NextPrefix().Replace(key, found => found.Groups["first"].Value.ToLowerInvariant()), "cursor", "after" }.Distinct()
        select new Paging(
            [$"if ({cursor.Code} != \"\")", $"    page.Follow(page.Url.WithQuery({Literal(name)}, {cursor.Code}), Parse);"],
            each => cursor.Evaluate(new Scope(each)) is [_, ..] value ? new Request(each.Url.WithQuery(name, value)) : null,
            IsGuess: true);

    /// <summary>The request is sent again as the page sent it, with another number in its body.</summary>
    private IEnumerable<Paging> ByBody()
    {
        var body = Encoding.UTF8.GetString(page.Request.Body?.Bytes ?? []);
        foreach (var found in NumberInBody().Matches(body).Where(found => PageNames.Concat(OffsetNames).Contains(found.Groups["name"].Value)).Take(1))
        {
            var (before, after) = (body[..found.Groups["number"].Index], body[(found.Index + found.Length)..]);
            var first = int.Parse(found.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);
            var isOffset = OffsetNames.Contains(found.Groups["name"].Value);
            var (step, more) = (StepFor(isOffset), MoreAfter(new Snippet<decimal>("number", _ => first), isOffset));
            yield return new Paging(
                ["var number = page.State<int>();", $"if ({more.Code})", $"    page.Follow(Ask(number + {step.Code}));"],
                each => new Scope(each) is var scope && more.Evaluate(scope)
                    ? new Request(each.Request.Url) { Method = each.Request.Method, Headers = each.Request.Headers, Body = $"{before}{first + step.Evaluate(scope)}{after}" }
                    : null)
            {
                NumberedBody = ($"{Literal(before)} + number + {Literal(after)}", first),
            };
        }
    }

    private Snippet<int> StepFor(bool isOffset) => isOffset ? count : new Snippet<int>("1", _ => 1);

    /// <summary>Some sites answer for a page past the last with the last again, so what the JSON says of its end comes first.</summary>
    private Snippet<bool> MoreAfter(Snippet<decimal> number, bool isOffset)
    {
        string? PathOf(Regex words) => facts.Where(fact => words.IsMatch(fact.Words)).Select(fact => fact.Path).FirstOrDefault();
        var first = new Scope(page);
        if (PathOf(HasMore()) is { } flag)
        {
            return data.Text(flag).Then(" == \"true\"", text => text == "true");
        }
        if (PathOf(isOffset ? TotalRecords() : TotalPages()) is { } path && data.Number(path) is var total
            && total.Evaluate(first) >= (isOffset ? count.Evaluate(first) : 1))
        {
            var step = isOffset || number.Evaluate(first) == 0 ? StepFor(isOffset) : null;
            return total.Within($"number{(step is null ? "" : $" + {step.Code}")} < {total.Code}", (scope, all) =>
                number.Evaluate(scope) + (step?.Evaluate(scope) ?? 0) < all);
        }
        return count.Then(" > 0", records => records > 0);
    }

    private void AddFacts(JsonNode? node, string path, string[] keys, int depth)
    {
        if (node is JsonValue value)
        {
            facts.Add((string.Join(' ', keys.TakeLast(2).SelectMany(Words.Of)), path, value.ToString()));
        }
        foreach (var (key, inner) in (depth < MostDepth ? node as JsonObject : null)?.Take(100) ?? [])
        {
            AddFacts(inner, JsonColumns.PathTo(path, key), [.. keys, key], depth + 1);
        }
    }

    [GeneratedRegex(@"\bnext( page)?( url| link| href| uri)?$")]
    private static partial Regex NextLink();

    [GeneratedRegex(@"\b(cursor|after|next( page)?( token)?)$")]
    private static partial Regex Cursor();

    [GeneratedRegex("^next_?(?<first>.)")]
    private static partial Regex NextPrefix();

    [GeneratedRegex(@"\bhas (next|more)( page| pages| results)?$")]
    private static partial Regex HasMore();

    [GeneratedRegex(@"\b(pages|page count|last page)$")]
    private static partial Regex TotalPages();

    [GeneratedRegex(@"\b(total( count| results| items| records| hits)?|num found)$")]
    private static partial Regex TotalRecords();

    [GeneratedRegex(@"\b(has (next|more)|total|pages|page count|last page|count)\b")]
    private static partial Regex Totals();

    [GeneratedRegex("""(?<name>\w+)("\s*:\s*"?|=)(?<number>[0-9]{1,8})(?![\w.])""")]
    private static partial Regex NumberInBody();
}
