namespace ScriptCrawler.Hosting.Hints;

/// <summary>Finds where a query can be cut so that what comes before is a query too.</summary>
internal static class QuerySteps
{
    /// <summary>The start of each step, predicate or condition after the first, and the query's end. None for a union.</summary>
    public static List<int> EndsIn(Query query)
    {
        var (text, ends, depth, quote) = (query.Text, new List<int>(), 0, '\0');
        for (var at = 0; at < text.Length; at++)
        {
            var letter = text[at];
            if (query.IsCss && letter == '\\')
            {
                at++;
            }
            else if (quote != '\0' || letter is '"' or '\'')
            {
                quote = quote == '\0' ? letter : quote == letter ? '\0' : quote;
            }
            else if (depth == 0 && letter == (query.IsCss ? ',' : '|'))
            {
                return [];
            }
            else
            {
                if (depth == 0 && at > 0 && BeginsStep(query.IsCss, text[at - 1], letter))
                {
                    ends.Add(at);
                }
                depth += letter is '[' or '(' ? 1 : letter is ']' or ')' ? -1 : 0;
            }
        }
        return [.. ends, text.Length];
    }

    private static bool BeginsStep(bool isCss, char before, char letter) => isCss
        ? letter is ' ' or '>' or '+' or '~' or '.' or '#' or '[' or ':' && before is not (' ' or '>' or '+' or '~' or ':')
        : letter is '/' or '[' && before != '/';
}
