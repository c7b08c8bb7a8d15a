using System.Text;

namespace ScriptCrawler.Cli.Completing;

internal static class TypedWords
{
    /// <summary>The words of an unfinished command line, without their quotes. The last is the one being typed, and may be empty.</summary>
    /// <param name="escape">The shell's escape character.</param>
    public static List<string> Of(string line, char escape)
    {
        var (words, word, quote, hasWord) = (new List<string>(), new StringBuilder(), '\0', false);
        for (var at = 0; at < line.Length; at++)
        {
            var letter = line[at];
            if (quote == '\0' && char.IsWhiteSpace(letter))
            {
                words.AddRange(hasWord ? [word.ToString()] : []);
                (word, hasWord) = (new StringBuilder(), false);
                continue;
            }
            hasWord = true;
            if (letter == escape && quote != '\'' && at + 1 < line.Length)
            {
                word.Append(line[++at]);
            }
            else if (letter == quote || (quote == '\0' && letter is '"' or '\''))
            {
                quote = letter == quote ? '\0' : letter;
            }
            else
            {
                word.Append(letter);
            }
        }
        return [.. words, word.ToString()];
    }
}
