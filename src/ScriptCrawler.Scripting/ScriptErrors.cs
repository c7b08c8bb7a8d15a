using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;
using ScriptCrawler.Web;

namespace ScriptCrawler.Scripting;

/// <summary>Tells where in a script an exception came from.</summary>
internal static class ScriptErrors
{
    private const int MostCallers = 8;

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
        var text = causes[0] is NullReferenceException
            ? "Something on this line is null. Get(), Attr(), ReFirst() and Find() give null when nothing matches: test for it, or use ?. and ??."
            : causes[0].Message;
        foreach (var cause in causes.Skip(1))
        {
            if (!text.Contains(cause.Message, StringComparison.Ordinal))
            {
                text += $"\n  because: {cause.Message}";
            }
        }
        return text;
    }

    private static bool IsWrapper(Exception error) =>
        error is TargetInvocationException or TypeInitializationException or AggregateException && error.InnerException is not null;

    private static IEnumerable<string> PlacesIn(Exception error) =>
        from frame in new StackTrace(error, fNeedFileInfo: true).GetFrames()
        where frame.GetFileLineNumber() > 0 && frame.GetMethod() is { } method && IsUsersCode(method.Module.Assembly)
        select FormattableString.Invariant($"{Path.GetFileName(frame.GetFileName())}({frame.GetFileLineNumber()})");

    private static bool IsUsersCode(Assembly assembly) => AssemblyLoadContext.GetLoadContext(assembly) != AssemblyLoadContext.Default;
}
