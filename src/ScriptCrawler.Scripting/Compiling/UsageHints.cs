using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ScriptCrawler.Scripting.Compiling;

/// <summary>Advice for code that is well formed and well spelt, but uses something as another language would.</summary>
internal static class UsageHints
{
    public static string? For(Diagnostic diagnostic)
    {
        var message = diagnostic.GetMessage(CultureInfo.InvariantCulture);
        bool Says(string words) => message.Contains(words, StringComparison.Ordinal);

        return diagnostic.Id switch
        {
            "CS0828" or "CS0428" or "CS0019" or "CS1503" when Says("method group") && !Says("Action") && !Says("Func") => CallHint,
            "CS0119" when Says("is a method") => CallHint,
            "CS7036" when Says("(Response") && IsCallAsArgument(diagnostic.Location) => "Give the callback by its name alone, with no ( ) after it.",
            "CS0029" when Says("to 'System.TimeSpan") => "A duration needs its unit: TimeSpan.FromSeconds(2), or TimeSpan.FromMinutes(5).",
            "CS0029" or "CS1503" when Says("Selection' to 'string") || Says("Selector' to 'string") => "Add .Text() for the visible text, or .Get() for the value.",
            "CS1929" when Says("type 'string") && (Says("'Selection'") || Says("'Selector'")) => "Take the text first, as in .Text().ToNumber().",
            "CS1929" when Says("type 'string") && Says("'JsonNode") => "Take the text first, as in .Text(\"date\").ToDate(). For a number, write .Number(\"price\").",
            "CS7036" when Says("'path'") && Says("(JsonNode") => "Give a path, as in .Text(\"name\"). The path \"$\" is the value itself.",
            "CS0746" => "A field needs a name and an equals sign: new { title = … }.",
            "CS1061" when Says("'Task<Response>'") => "Put await before FetchAsync, and declare the callback as: async Task Parse(Response page).",
            "CS4032" or "CS4033" or "CS4034" => "To use await, declare the callback as: async Task Parse(Response page). A lambda begins: async page =>",
            "CS1061" when Says("'ILogger'") => "Write Log.LogInformation(…), Log.LogWarning(…) or Log.LogError(…).",
            _ => null,
        };
    }

    private static string CallHint => "A method needs ( ) after its name, as in Text().";

    private static bool IsCallAsArgument(Location location) =>
        location.SourceTree?.GetRoot().FindToken(location.SourceSpan.Start).Parent?.Parent is InvocationExpressionSyntax { Parent: ArgumentSyntax };
}
