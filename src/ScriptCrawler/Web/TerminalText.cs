namespace ScriptCrawler.Web;

internal static class TerminalText
{
    /// <summary>Removes what could steer a terminal or disguise text: control and bidi-override characters. Keeps \n and \t.</summary>
    public static string Clean(string text)
    {
        foreach (var character in text)
        {
            if (IsUnsafe(character))
            {
                return string.Concat(text.Where(kept => !IsUnsafe(kept)));
            }
        }
        return text;
    }

    private static bool IsUnsafe(char character) =>
        (char.IsControl(character) && character is not ('\n' or '\t'))
        || character is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
