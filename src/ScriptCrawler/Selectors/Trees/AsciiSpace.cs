namespace ScriptCrawler.Selectors.Trees;

/// <summary>White space as HTML, CSS and XPath know it, which leaves out the no-break space.</summary>
internal static class AsciiSpace
{
    public const string Characters = " \t\n\r\f";

    public static bool Is(int character) => character <= ' ' && character is ' ' or '\t' or '\n' or '\r' or '\f';

    public static string[] Words(string text) => text.Split(Characters.ToCharArray(), StringSplitOptions.RemoveEmptyEntries);

    public static string Collapse(string text) => string.Join(' ', Words(text));

    public static bool HasWord(ReadOnlySpan<char> list, string word, StringComparison comparison)
    {
        if (word.Length == 0 || !list.Contains(word, comparison))
        {
            return false;
        }

        foreach (var range in list.SplitAny(Characters))
        {
            if (list[range].Equals(word, comparison))
            {
                return true;
            }
        }

        return false;
    }
}
