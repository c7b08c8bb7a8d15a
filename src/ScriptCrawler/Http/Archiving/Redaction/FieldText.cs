using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ScriptCrawler.Http.Archiving.Redaction;

/// <summary>A value in a URL or a body.</summary>
/// <param name="Id">"?name" in a URL, "/2" for a segment of its path, ".name" in a body. Archives store it.</param>
/// <param name="Value">Unescaped.</param>
internal sealed record Field(string Id, string Value, int Start, int Length)
{
    public string Name => Id[1..];

    public bool IsInBody => Id[0] == '.';
}

/// <summary>A URL or a request's body, as text in which the values of fields can be replaced.</summary>
internal sealed partial class FieldText(string text, List<Field> fields)
{
    public const string Placeholder = "REDACTED";

    public IReadOnlyList<Field> Fields => fields;

    /// <param name="url">May be relative, or stand in a header such as Link.</param>
    public static FieldText OfUrl(string url)
    {
        var path = url.AsSpan().IndexOfAny('?', '#') is >= 0 and var end ? url[..end] : url;
        var parts = PathPart().Matches(path).Select((match, index) => match.Groups["name"].Success
            ? FieldOf(match, "?", Uri.UnescapeDataString)
            : new Field($"/{index}", Uri.UnescapeDataString(match.Value), match.Index, match.Length));
        return new(url, [.. parts, .. QueryField().Matches(url, path.Length).Select(match => FieldOf(match, "?", WebUtility.UrlDecode))]);
    }

    /// <summary>Each character stands for one byte. The form is told from the text, since requests often declare the wrong one.</summary>
    public static FieldText OfBody(string body)
    {
        (Regex Pattern, Func<string, string> Unescape) form = body.AsSpan().TrimStart() switch
        {
            ['{' or '[', ..] => (JsonField(), FromJson),
            ['<', ..] => (XmlField(), WebUtility.HtmlDecode),
            ['-', '-', ..] => (MultipartField(), value => value),
            _ => (FormField(), WebUtility.UrlDecode),
        };
        string Unescape(string value) => form.Unescape(HeaderText.FromBytes(value));
        return new(body, [.. form.Pattern.Matches(body).Select(match => FieldOf(match, ".", Unescape))]);
    }

    public string Without(IReadOnlyCollection<string> ids)
    {
        var (result, at) = (new StringBuilder(), 0);
        foreach (var field in fields.Where(field => ids.Contains(field.Id)))
        {
            result.Append(text, at, field.Start - at).Append(Placeholder);
            at = field.Start + field.Length;
        }
        return at == 0 ? text : result.Append(text, at, text.Length - at).ToString();
    }

    private static Field FieldOf(Match match, string prefix, Func<string, string> unescape)
    {
        var value = match.Groups["value"];
        return new(prefix + unescape(match.Groups["name"].Value), unescape(value.Value), value.Index, value.Length);
    }

    private static string FromJson(string escaped)
    {
        try
        {
            return escaped.Contains('\\') ? JsonElement.Parse($"\"{escaped}\"").GetString()! : escaped;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return escaped;
        }
    }

    // The host is no segment.
    [GeneratedRegex(@";(?<name>[^=;/\s]+)=(?<value>[^;/>\s]*)|(?<=/)(?<!//)[^/;>\s]+")]
    private static partial Regex PathPart();

    [GeneratedRegex(@"[?&#](?<name>[^=?&#]*)=(?<value>[^&#>\s]*)")]
    private static partial Regex QueryField();

    [GeneratedRegex(@"(?<=^|[&\n])(?<name>[^=&\n]{1,200})=(?<value>[^&\r\n]*)")]
    private static partial Regex FormField();

    [GeneratedRegex("""
        "(?<name>[^"]{1,200})"\s*:\s*(?:"(?<value>(?>(?:[^"\\]+|\\.)*))"|(?<value>-?\d+))
        """)]
    private static partial Regex JsonField();

    [GeneratedRegex(@"<(?:\w+:)?(?<name>[\w.-]+)(?:\s[^<>]*)?>(?<value><!\[CDATA\[[^\]]*\]\]>|[^<]+)</")]
    private static partial Regex XmlField();

    [GeneratedRegex("""; ?name="(?<name>[^"]{1,200})"[^\r\n]*(?:\r\n[^\r\n]+){0,4}\r\n\r\n(?<value>(?s:.*?))(?=\r\n--|\z)""")]
    private static partial Regex MultipartField();
}
