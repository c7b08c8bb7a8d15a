using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;
using ScriptCrawler.Web;

namespace ScriptCrawler.Scripting;

/// <summary>Tells where in a script an exception came from.</summary>
internal static class ScriptErrors
{
    private const int MostCallers = 8;
    private const string NullHint = "Get(), Attr(), ReFirst() and Find() give null when nothing matches: test for it, or use ?. and ??.";

    /// <summary>"ftn.csx(12): message", then the lines that led there. The host's own frames are left out.</summary>
    public static string Describe(Exception error)
    {
        var chain = new List<Exception>();
        for (var link = error; link is not null; link = link.InnerException)
        {
            chain.Add(link);
        }

        var places = Enumerable.Reverse(chain).SelectMany(PlacesIn).Distinct().ToList();
        var message = Explain(chain);
        string[] lines =
        [
            places.Count == 0 ? message : $"{places[0]}: {message}",
            .. places.Skip(1).Take(MostCallers).Select(place => $"  called from {place}"),
        ];
        return TerminalText.Clean(string.Join('\n', lines));
    }

    private static string Explain(List<Exception> chain)
    {
        var causes = chain.Where(error => !IsWrapper(error)).ToList();
        var text = causes[0] is NullReferenceException ? $"Something on this line is null. {NullHint}" : causes[0].Message + HintFor(causes[0]);
        foreach (var cause in causes.Skip(1))
        {
            if (!text.Contains(cause.Message, StringComparison.Ordinal))
            {
                text += $"\n  because: {cause.Message}";
            }
        }
        return text;
    }

    /// <summary>Advice, on a line of its own, where .NET's message says what failed but not what to do.</summary>
    private static string HintFor(Exception error) => error switch
    {
        FormatException when error.Message.Contains("string ''", StringComparison.OrdinalIgnoreCase) =>
            "\n  The text is empty, as it is when a selector matches nothing. Check the selector, or use text.ToNumber() or text.ToDate(), which give null where a page lacks the value.",
        FormatException when error.Message.Contains("DateTime", StringComparison.Ordinal) =>
            "\n  text.ToDate() finds a date in most of the ways that sites write one. For another language, give its culture: text.ToDate(\"de\").",
        FormatException when error.Message.StartsWith("The input string '", StringComparison.Ordinal) && error.Message.Any(char.IsAsciiDigit) =>
            "\n  Parse takes a bare number, with no currency sign or unit. text.ToNumber() finds the number in any text; (int?)text.ToNumber() makes it a whole one.",
        ArgumentNullException { ParamName: "s" or "input" or "source" } => $"\n  {NullHint}",
        InvalidOperationException when error.Message.StartsWith("Sequence contains no", StringComparison.Ordinal) =>
            "\n  The list is empty, as it is when a selector matches nothing. Check the selector, or use FirstOrDefault() where a page may lack the value.",
        _ => "",
    };

    private static bool IsWrapper(Exception error) =>
        error is TargetInvocationException or TypeInitializationException or AggregateException && error.InnerException is not null;

    private static IEnumerable<string> PlacesIn(Exception error) =>
        from frame in new StackTrace(error, fNeedFileInfo: true).GetFrames()
        where frame.GetFileLineNumber() > 0 && frame.GetMethod() is { } method && IsUsersCode(method.Module.Assembly)
        select FormattableString.Invariant($"{Path.GetFileName(frame.GetFileName())}({frame.GetFileLineNumber()})");

    private static bool IsUsersCode(Assembly assembly) => AssemblyLoadContext.GetLoadContext(assembly) != AssemblyLoadContext.Default;
}
