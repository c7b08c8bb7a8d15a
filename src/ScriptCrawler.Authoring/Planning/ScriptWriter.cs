using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Sources;
using ScriptCrawler.Http.Transport;
using ScriptCrawler.Web;
using static ScriptCrawler.Authoring.Code.CSharpText;

namespace ScriptCrawler.Authoring.Planning;

/// <summary>Writes a plan as a script.</summary>
/// <param name="fileName">The script's name as it is typed in a shell.</param>
/// <param name="savedFolder">For a saved page or site: its folder, from the script's.</param>
internal sealed class ScriptWriter(SpiderPlan plan, string fileName, string? savedFolder = null)
{
    private const int MostDomains = 4;

    private WebUrl Start => plan.FirstPage.Queued.Download.FirstTarget;

    private bool IsSavedPage => Start.Host == MirrorNames.FolderHost;

    public string Write() => string.Join('\n', [.. Header(), "", .. Settings(), .. Starts(), "", .. Parse(), .. Details(), ""]);

    /// <summary>With no "www.", so that a redirect to the bare domain stays in scope.</summary>
    public static string DomainOf(string host) => host.Split('.') is ["www", _, _, ..] ? host[4..] : host;

    /// <summary>The variables that some code needs.</summary>
    private static IEnumerable<string> Declarations(IEnumerable<string?> declarations) => declarations.OfType<string>().Distinct();

    private IEnumerable<string> Header()
    {
        var place = IsSavedPage ? "in a saved page" : $"at {Start.Host}";
        var extent = (plan.Paging, plan.Details) switch
        {
            (null, null) => "",
            (null, _) => ", with the details on each record's own page",
            (_, null) => ", page after page",
            _ => ", page after page, with the details on each record's own page",
        };
        return
        [
            Comment($"// Collects {plan.Subject} {place}{extent}."),
            "//",
            Comment($"//     scriptcrawl dev {fileName}                  shows the items, and again each time you save"),
            Comment($"//     scriptcrawl run {fileName} -O items.xlsx    crawls for real"),
        ];
    }

    private IEnumerable<string> Settings()
    {
        if (savedFolder is not null)
        {
            var meaning = IsSavedPage ? $"the host {MirrorNames.FolderHost} stands for this folder" : "the pages are read from this folder";
            yield return $"Settings.Mirror = Beside({Literal(savedFolder)});    // no network: {meaning}";
        }
        if (plan.FirstPage.Request.Render == true)
        {
            yield return "Settings.Render = true;    // a browser runs the page's scripts";
        }
        yield return "Settings.KeepOrder = true;";

        // Records that each lead to another site, as search results do, cannot be kept to a few domains.
        var hosts = plan.OtherHosts.Prepend(plan.FirstPage.Target.Host).Prepend(Start.Host).Select(DomainOf).Distinct().ToList();
        var domains = hosts.FindAll(host => !hosts.Exists(other => host.EndsWith($".{other}", StringComparison.Ordinal)));
        if (domains.Count <= MostDomains)
        {
            yield return $"AllowDomains({string.Join(", ", domains.Select(Literal))});";
        }
    }

    private IEnumerable<string> Starts()
    {
        var (url, request) = (Literal(Start.WholeHref), plan.FirstPage.Request);
        if (request.Method == "GET")
        {
            return plan.Loop switch
            {
                RecordLoop.XmlFeed feed => [$"XmlFeed({url}, {Literal(feed.Tag)}, Parse);"],
                RecordLoop.CsvFeed => [$"CsvFeed({url}, Parse);"],
                _ => [$"Start({url}, Parse);"],
            };
        }
        var numbered = plan.Paging?.NumberedBody;
        string[] members =
        [
            $"Method = {Literal(request.Method)},",
            .. request.Headers["Content-Type"] is { } type ? [$"Headers = {{ [\"Content-Type\"] = {Literal(type)} }},"] : Array.Empty<string>(),
            $"Body = {numbered?.Code ?? Literal(request.Body?.ToString() ?? "")},",
        ];
        return numbered is { First: var first }
            ? [$"Start(Ask({first}));", "", $"Request Ask(int number) => new Request({url}, Parse)", .. Block([.. members, "State = number,"], "};")]
            : [$"Start(new Request({url}, Parse)", .. Block(members, "});")];
    }

    private IEnumerable<string> Parse()
    {
        var loop = plan.Loop as RecordLoop.Over;
        var variables = Declarations(plan.Fields.Select(field => field.Value.Declaration).Prepend(loop?.Records.Declaration));
        string[] body = loop is null ? [.. variables, .. Record()] : [.. variables, $"foreach (var item in {loop.Records.Code})", .. Block(Record())];
        var entry = plan.Loop switch
        {
            RecordLoop.XmlFeed => ", Selector item",
            RecordLoop.CsvFeed => ", CsvRow item",
            _ => "",
        };
        return [$"void Parse(Response page{entry})", .. Block(plan.Paging is { } paging ? [.. body, "", .. paging.Lines] : body)];
    }

    private IEnumerable<string> Record()
    {
        if (plan.KeepsRecordsWhole)
        {
            return ["page.Emit(item);"];
        }
        if (plan.Details is not { } details)
        {
            return plan.Fields.All(field => MemberName(field.Name) is not null)
                ? ["page.Emit(new", .. Block(plan.Fields.Select(field => $"{MemberName(field.Name)} = {field.Value.Code},"), "});")]
                : ["page.Emit(new JsonObject", .. Block(plan.Fields.Select(Member), "});")];
        }
        return
        [
            $"var url = {details.Link.Code};",
            "var row = new JsonObject",
            .. Block(plan.Fields.Select(field => field.Value.Code == details.Link.Code ? $"[{Literal(field.Name)}] = url," : Member(field)), "};"),
            .. DetailCode.Follow("page", "url", "row", "Details"),
        ];
    }

    private static string Member(Field field) => $"[{Literal(field.Name)}] = {field.Value.Code},";

    private IEnumerable<string> Details() => plan.Details is not { Fields: var fields } ? [] : DetailCode.Callback(
        "Details", [.. Declarations(fields.Select(field => field.Value.Declaration)), .. fields.Select(field => $"row[{Literal(field.Name)}] = {field.Value.Code};")]);
}
