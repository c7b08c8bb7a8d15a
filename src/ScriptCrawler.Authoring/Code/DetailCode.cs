using static ScriptCrawler.Authoring.Code.CSharpText;

namespace ScriptCrawler.Authoring.Code;

/// <summary>The code that takes a record's row to its own page, where more fields are added.</summary>
internal static class DetailCode
{
    /// <summary>What follows the row in the list's loop. The parameters are the names to use.</summary>
    public static IEnumerable<string> Follow(string page, string url, string row, string callback) =>
    [
        "",
        "// A record keeps its row if it has no link, shares its link with another, or its page is gone.",
        $"if (string.IsNullOrEmpty({url})) {page}.Emit({row});",
        $"else {page}.Follow(new Request({url}, {callback}) {{ State = {row}, AllowRepeat = true, AcceptStatus = [404, 410] }});",
    ];

    public static IEnumerable<string> Callback(string name, IEnumerable<string> statements) =>
    [
        "",
        $"void {name}(Response page)",
        .. Block(
        [
            "var row = page.State<JsonObject>();",
            "if (page.Status < 400)",
            .. Block(statements),
            "else Log.LogWarning($\"{page.Url} is gone, so its row has no details\");",
            "page.Emit(row);",
        ]),
    ];
}
