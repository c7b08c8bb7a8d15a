using System.Text;

namespace ScriptCrawler.Extraction.Markdown;

/// <summary>Keeps a page's text from being read as Markdown's own marks.</summary>
internal static class MarkdownText
{
    public static string EscapeWord(ReadOnlySpan<char> word, bool startsLine)
    {
        var escaped = new StringBuilder();
        var digits = word.Length - word.TrimStart("0123456789").Length;
        var hasSemicolon = word.Contains(';');
        for (var i = 0; i < word.Length; i++)
        {
            var isMark = word[i] switch
            {
                '\\' or '`' or '*' or '[' or ']' => true,
                '_' => i == 0 || i == word.Length - 1 || !char.IsLetterOrDigit(word[i - 1]) || !char.IsLetterOrDigit(word[i + 1]),
                '<' => i == word.Length - 1 ? word.Length > 1 : char.IsLetter(word[i + 1]) || word[i + 1] is '/' or '!' or '?',
                '&' => hasSemicolon,
                '#' or '>' or '-' or '+' or '=' or '~' => startsLine && i == 0,
                '.' or ')' => startsLine && i == digits && i > 0 && i == word.Length - 1,
                _ => false,
            };
            escaped.Append(isMark ? "\\" : "").Append(word[i]);
        }

        return escaped.ToString();
    }

    public static string EscapeUrl(string url) =>
        url.Replace("(", "%28", StringComparison.Ordinal).Replace(")", "%29", StringComparison.Ordinal).Replace(" ", "%20", StringComparison.Ordinal);

    public static string InlineCode(string code)
    {
        var fence = Fence(code, 1);
        return fence.Length == 1 ? $"`{code}`" : $"{fence} {code} {fence}";
    }

    /// <summary>A run of backticks longer than any in the code.</summary>
    public static string Fence(string code, int shortest)
    {
        var (longest, run) = (0, 0);
        foreach (var character in code)
        {
            run = character == '`' ? run + 1 : 0;
            longest = Math.Max(longest, run);
        }

        return new string('`', Math.Max(shortest, longest + 1));
    }
}
