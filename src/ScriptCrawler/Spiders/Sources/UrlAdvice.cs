using ScriptCrawler.Feeds.Lists;

namespace ScriptCrawler.Spiders.Sources;

/// <summary>Says what to write in place of text that was given as a URL and is none.</summary>
internal static class UrlAdvice
{
    /// <inheritdoc cref="ListedUrl.IsFileEnding"/>
    public static bool IsFileEnding(string ending) => ListedUrl.IsFileEnding(ending);

    public static string For(string text)
    {
        var name = text.Trim();
        if (IsFile(name))
        {
            var file = name.Split('/', '\\')[^1];
            var list = Path.GetExtension(file).ToLowerInvariant() is ".txt" or ".csv" or ".tsv" or ".xlsx" or ""
                ? $"\n  For a list of URLs, write: Start(ReadUrls(\"{name.Replace('\\', '/')}\"), Parse)"
                : "";
            return $"\"{text}\" names a file, but an http or https URL belongs here.{list}"
                + $"\n  To read the file itself, put it in the folder sites/local/, set Settings.Mirror = Beside(\"sites\"), and give the URL \"http://local/{file}\"";
        }
        return name.Length == 0 || name.Contains("://", StringComparison.Ordinal) ? $"\"{text}\" is not a valid http or https URL"
            : name is ['/', not '/', ..] ? $"\"{text}\" is not a full URL. Write it with its scheme and host, like \"https://example.com{name}\""
            : $"\"{text}\" is not a full URL. Write it with its scheme, like \"https://{name.TrimStart('/')}\"";
    }

    private static bool IsFile(string name)
    {
        if (name.StartsWith("file:", StringComparison.OrdinalIgnoreCase) || name is [_, ':', '\\' or '/', ..] or ['.' or '~' or '\\', ..] || File.Exists(name))
        {
            return true;
        }
        var parts = name.Split('/', '\\');
        var beginsWithHost = parts.Length > 1 && (parts[0] is "" or "localhost" || parts[0].AsSpan().ContainsAny('.', ':'));
        return !beginsWithHost && parts[^1].Split('.') is [_, .., var ending] && IsFileEnding(ending);
    }
}
