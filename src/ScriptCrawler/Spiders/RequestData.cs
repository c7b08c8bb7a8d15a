using System.Text;
using System.Text.Json;
using ScriptCrawler.Extraction.Forms;
using ScriptCrawler.Http;
using ScriptCrawler.Items.Json;

namespace ScriptCrawler.Spiders;

/// <summary>A request's <c>Json</c> or <c>Form</c> as it was when it was set, so that a loop may go on changing one dictionary.</summary>
internal sealed class RequestData
{
    private readonly byte[]? json;

    private RequestData(byte[]? json, IReadOnlyDictionary<string, IReadOnlyList<string>?>? fields) => (this.json, Fields) = (json, fields);

    /// <summary>Null for JSON.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>?>? Fields { get; }

    public static RequestData OfJson(object value)
    {
        var json = ValueWriter.ToUtf8(value);
        return new(json[0] == '"' ? AsWritten(json) : json, null);
    }

    public static RequestData OfForm(object fields) => new(null, FormFields.From(fields));

    /// <summary>Puts the data in the body or, as a browser does for a form whose method is GET, in the query.</summary>
    public void WriteTo(DownloadRequest request)
    {
        if (Fields is null)
        {
            request.Body = json;
            request.Headers["Content-Type"] ??= "application/json";
            return;
        }
        List<FormEntry> entries = [.. Fields.SelectMany(field => (field.Value ?? []).Select(value => new FormEntry(field.Key, value)))];
        var encoded = new FormEncoder(entries, Encoding.UTF8).UrlEncoded();
        if (request.Method is not ("GET" or "HEAD"))
        {
            request.Body = encoded;
            request.Headers["Content-Type"] ??= FormEncoder.UrlEncodedType;
        }
        else if (encoded.Length > 0)
        {
            request.Url = request.Target.Query is { Length: > 0 } query ? $"?{query}&{encoded}" : $"?{encoded}";
        }
    }

    // Whoever gives an object or an array as text, as copied from a browser, does not mean one long JSON string.
    private static byte[] AsWritten(byte[] quoted)
    {
        var reader = new Utf8JsonReader(quoted);
        reader.Read();
        var text = reader.GetString()!;
        if (text.AsSpan().TrimStart() is not ['{' or '[', ..])
        {
            return quoted;
        }
        try
        {
            JsonDocument.Parse(text).Dispose();
            return Encoding.UTF8.GetBytes(text);
        }
        catch (JsonException error)
        {
            throw new ArgumentException(
                $"The text given as Json is not valid JSON, at line {error.LineNumber + 1}, position {error.BytePositionInLine + 1}. "
                + "Give an object, as in Json = new { page = 2 }, or send the text unchecked with Body");
        }
    }
}
