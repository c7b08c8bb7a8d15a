namespace ScriptCrawler.Web.Urls;

/// <summary>Resolves a path against a base path: dot segments, backslashes and escaping.</summary>
internal static class PathResolver
{
    public static void Append(ref UrlBuffer output, scoped ReadOnlySpan<char> basePath, scoped ReadOnlySpan<char> path)
    {
        var root = output.Length;
        if (path.IsEmpty)
        {
            output.Append(basePath);
            return;
        }
        var isAbsolute = path[0] is '/' or '\\';
        output.Append(isAbsolute ? "/" : basePath[..(basePath.LastIndexOf('/') + 1)]);
        path = isAbsolute ? path[1..] : path;

        // Between segments, the output always ends with a slash.
        while (!path.IsEmpty)
        {
            var slash = path.IndexOfAny('/', '\\');
            var segment = slash < 0 ? path : path[..slash];
            path = slash < 0 ? [] : path[(slash + 1)..];
            var dots = CountDots(segment);
            if (dots == 0)
            {
                PercentEncoding.Append(ref output, segment, PercentEncoding.Path);
                output.Append(slash < 0 ? "" : "/");
            }
            else if (dots == 2 && output.Length > root + 1)
            {
                output.Length = output.Text[..^1].LastIndexOf('/') + 1;
            }
        }
    }

    /// <summary>1 for ".", 2 for "..", escaped or not; otherwise 0.</summary>
    private static int CountDots(ReadOnlySpan<char> segment)
    {
        var dots = 0;
        while (dots < 2 && segment is ['.', ..] or ['%', '2', 'e' or 'E', ..])
        {
            segment = segment[(segment[0] == '.' ? 1 : 3)..];
            dots++;
        }
        return segment.IsEmpty ? dots : 0;
    }
}
