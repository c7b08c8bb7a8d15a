namespace ScriptCrawler.Web.Urls;

/// <summary>Finds paths such as /a/b/a/b/a/b/, which come of a relative link on a page that its server gives for any path.</summary>
internal static class PathRepeats
{
    // No faulty link has more segments, and the limit keeps a hostile path from taking quadratic time.
    private const int LongestRun = 64;

    /// <summary>Whether some run of segments stands more than this many times in a row.</summary>
    public static bool Exceed(ReadOnlySpan<char> path, int most)
    {
        path = path[1..].TrimEnd('/');
        var count = path.Count('/') + 1;
        if (count <= most)
        {
            return false;
        }
        var segments = count <= 64 ? stackalloc Range[count] : new Range[count];
        path.Split(segments, '/');
        for (var length = 1; length <= Math.Min(count / (most + 1L), LongestRun); length++)
        {
            var matched = 0;
            for (var at = length; at < count; at++)
            {
                matched = path[segments[at]].SequenceEqual(path[segments[at - length]]) ? matched + 1 : 0;
                if (matched == length * most)
                {
                    return true;
                }
            }
        }
        return false;
    }
}
