using ScriptCrawler.Selectors.XPath;

namespace ScriptCrawler.Hosting.Hints;

/// <summary>Tells XPath from C#. A line that can only be meant as XPath counts even when it is wrong, so that its error is about XPath.</summary>
internal static class XPathSigns
{
    private static readonly string[] PathMarks = ["(/", "(./", "/@", "/text()", "[@", "descendant::", "child::", "self::", "html/"];

    public static bool IsComment(string line) => line is "//" or ['/', '/', ' ' or '\t' or '/' or '\n' or '\r', ..];

    public static bool AreIn(string line)
    {
        var start = line.TrimStart('(', ' ');
        if (IsComment(start))
        {
            return false;
        }
        if (start.StartsWith("/*", StringComparison.Ordinal))
        {
            return IsValid(line);
        }
        if (start is "." or ".." or ['/', ..] or ['.', '/', ..] or ['.', '.', '/', ..])
        {
            return true;
        }

        var code = line.Split('"', '\'')[0];
        var hasPath = Array.Exists(PathMarks, mark => code.Contains(mark, StringComparison.Ordinal));
        var isCall = start.Split('(', 2) is [var name, _] && Functions.Usage(name.TrimEnd()) is not null;
        var isOnlyXPath = isCall && (hasPath || start.Split('(')[0].AsSpan().ContainsAny('-', ':'));
        return isOnlyXPath || IsUnknownCall(start) || ((isCall || hasPath) && IsValid(line));
    }

    /// <summary>As in <c>cuont(//a)</c>, where C# would see a comment and wait for the bracket to close.</summary>
    private static bool IsUnknownCall(string line) =>
        line.Split('(', 2) is [var name, ['/', '/', not ' ', .., ')']] && name.All(letter => char.IsAsciiLetterLower(letter) || letter == '-');

    private static bool IsValid(string line)
    {
        try
        {
            XPathQuery.Compile(line);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
