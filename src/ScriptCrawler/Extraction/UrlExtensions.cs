using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using ScriptCrawler.Web.Urls;

namespace ScriptCrawler.Extraction;

/// <summary>Reads and sets the parameters of a URL, which may be relative.</summary>
public static class UrlExtensions
{
    /// <summary>The decoded value of the first parameter with this name, or null. A parameter with no value gives "".</summary>
    public static string? Query(this string? url, string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        return Split(url ?? "").Parameters.Find(parameter => HasName(parameter, name)) is { } found ? Decode(found.Split('=', 2).ElementAtOrDefault(1)) : null;
    }

    /// <summary>The URL with this parameter set, and the rest as it was written. Of a repeated name, one is left.</summary>
    /// <param name="value">Text, a number, a bool or a date, which is escaped. A list repeats the name, and null removes it.</param>
    /// <returns>Null for a null URL, which <c>Follow</c> passes over.</returns>
    [return: NotNullIfNotNull(nameof(url))]
    public static string? WithQuery(this string? url, string name, object? value)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        if (url is null)
        {
            return null;
        }

        var (path, parameters, fragment) = Split(url);
        var first = parameters.FindIndex(parameter => HasName(parameter, name));
        var writtenName = first < 0 ? Uri.EscapeDataString(name) : parameters[first].Split('=')[0];
        var added = TextsOf(value).Select(text => $"{writtenName}={Uri.EscapeDataString(text)}").ToList();
        if (first < 0 && added.Count == 0)
        {
            return url;
        }

        // A new parameter goes before a closing "&".
        var place = first >= 0 ? first : parameters is [.., ""] ? parameters.Count - 1 : parameters.Count;
        parameters.RemoveAll(parameter => HasName(parameter, name));
        parameters.InsertRange(place, added);

        // "" would lead to the page itself with its whole query.
        return parameters.Count == 0 && path != "" ? path + fragment : $"{path}?{string.Join('&', parameters)}{fragment}";
    }

    private static (string Path, List<string> Parameters, string Fragment) Split(string url)
    {
        var end = url.IndexOf('#') is >= 0 and var hash ? hash : url.Length;
        var mark = url.IndexOf('?', 0, end);
        return (url[..(mark < 0 ? end : mark)], mark < 0 || mark + 1 == end ? [] : [.. url[(mark + 1)..end].Split('&')], url[end..]);
    }

    private static bool HasName(string parameter, string name) => Decode(parameter.Split('=', 2)[0]) == name;

    // Bytes that are not UTF-8 come from an older site, most often a Western one.
    private static string Decode(string? escaped) =>
        PercentEncoding.Decode(escaped?.Replace('+', ' ')) is var bytes && Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Encoding.Latin1.GetString(bytes);

    private static IEnumerable<string> TextsOf(object? value) => value switch
    {
        null => [],
        string or not IEnumerable => [TextOf(value)],
        IEnumerable list => list.OfType<object>().Select(TextOf),
    };

    private static string TextOf(object value) => value switch
    {
        bool flag => flag ? "true" : "false",
        DateTime date => date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture),
        DateTimeOffset moment => moment.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture),
        DateOnly day => day.ToString("O", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
