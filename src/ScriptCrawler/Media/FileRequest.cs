using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using ScriptCrawler.Web;

namespace ScriptCrawler.Media;

/// <summary>How a file is asked for: by its URL alone, or as a <c>Request</c> in the item says.</summary>
internal sealed record FileRequest(WebUrl Url, string Method, byte[]? Body, Headers Headers)
{
    public JsonNode? Json { get; private init; }

    public JsonNode? Form { get; private init; }

    public bool Idempotent { get; private init; }

    /// <summary>What tells one file from another. Stored names are made from it, so for a plain GET it must stay the URL.</summary>
    public string Key => field ??= Method == "GET" && Content is null ? Url.Href : $"{Method} {Url.Href} {Convert.ToHexStringLower(SHA256.HashData(Content ?? []))}";

    private byte[]? Content => (Json ?? Form) is { } data ? Encoding.UTF8.GetBytes((Json is null ? nameof(Form) : nameof(Json)) + data.ToJsonString()) : Body;

    /// <param name="request">A <c>Request</c> or a <c>Link</c>, as an item holds it; null for a URL that is text.</param>
    public static FileRequest From(WebUrl url, JsonObject? request) => new(
        url,
        ((string?)request?[nameof(Method)] ?? "GET").ToUpperInvariant(),
        request?[nameof(Body)] is JsonObject body && (string?)body[nameof(RequestBody.Bytes)] is { } bytes ? Convert.FromBase64String(bytes) : null,
        new Headers((request?[nameof(Headers)] as JsonArray ?? []).Select(header => HeaderFrom(header!))))
    {
        Json = request?[nameof(Json)],
        Form = request?[nameof(Form)],
        Idempotent = (bool?)request?[nameof(Idempotent)] ?? false,
    };

    private static KeyValuePair<string, string> HeaderFrom(JsonNode pair) =>
        new((string)pair[nameof(KeyValuePair<,>.Key)]!, (string)pair[nameof(KeyValuePair<,>.Value)]!);
}
