using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Http;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Recordings;

/// <summary>Keeps a run's credentials out of its recording. A replay gets <see cref="Placeholder"/> for each.</summary>
internal sealed partial class Secrets
{
    public const string Placeholder = "REDACTED";

    // A shorter text turns up in others by chance.
    private const int Shortest = 6;
    private readonly List<string> sent = [];
    private readonly List<string> given = [];

    public Secrets(SpiderInputs inputs, IReadOnlyList<Exchange> exchanges, CookieJar cookies)
    {
        sent.AddRange(cookies.Snapshot().Select(cookie => cookie.Value));
        foreach (var request in exchanges.Select(exchange => exchange.Request))
        {
            sent.AddRange(request.Headers.Where(header => IsSecretName(header.Key)).SelectMany(header => new[] { header.Value, Unwrapped(header.Value) }));
        }
        sent = [.. sent.Where(secret => secret.Length >= Shortest).Distinct()];

        // An argument that a site echoes in a cookie, such as the last search, is no credential.
        var received = exchanges.SelectMany(exchange => (exchange.Result as RecordedResponse)?.Headers.GetAll("Set-Cookie") ?? []).ToList();
        var own = sent.FindAll(secret => !received.Exists(cookie => cookie.Contains(secret, StringComparison.Ordinal)));
        given.AddRange(inputs.Arguments.Where(argument => IsSecret(argument.Key, argument.Value, own)).Select(argument => argument.Value));
        Inputs = new SpiderInputs(
            [.. inputs.Arguments.Select(pair => KeyValuePair.Create(pair.Key, given.Contains(pair.Value) ? Placeholder : WithoutPassword(pair.Value)))],
            [.. inputs.Settings.Select(pair => KeyValuePair.Create(pair.Key, HideSetting(pair.Key, pair.Value)))]);
    }

    /// <summary>The <c>-a</c> and <c>-s</c> as they may be stored.</summary>
    public SpiderInputs Inputs { get; }

    public RecordedExchange Hide(Exchange exchange)
    {
        var key = RequestKey.Of(exchange.Request);
        // The hash of a body would let its password be guessed, and a replay sends another body anyway.
        var body = exchange.Request.Body?.ToString() ?? "";
        var hasSecret = given.Concat(sent).SelectMany(SpellingsOf).Any(secret => body.Contains(secret, StringComparison.Ordinal));
        return new RecordedExchange(key with { Url = HideIn(key.Url), Body = hasSecret ? Placeholder : key.Body }, exchange.Result switch
        {
            RecordedResponse response => response with { Headers = new Headers(response.Headers.Select(HideHeader)) },
            RecordedFailure failed => failed with { Message = HideIn(failed.Message) },
            var other => other,
        });
    }

    /// <summary>Whether a page's own text, which is kept as it came, repeats a credential.</summary>
    public bool AreIn(RecordedResult answer) => answer is RecordedResponse response
        && given.Concat(sent).Any(secret => secret.Length >= Shortest && response.Bytes.AsSpan().IndexOf(Encoding.UTF8.GetBytes(secret)) >= 0);

    private static bool IsSecretName(string name) => SecretName().IsMatch(name);

    private static string[] SpellingsOf(string secret) => [secret, Uri.EscapeDataString(secret), WebUtility.UrlEncode(secret)];

    /// <summary>The token of "Bearer token", or the password of Basic authentication.</summary>
    private static string Unwrapped(string credential)
    {
        var token = credential.Split(' ', 2)[^1];
        var decoded = new byte[token.Length];
        return credential.StartsWith("Basic ", StringComparison.OrdinalIgnoreCase) && Convert.TryFromBase64String(token, decoded, out var length)
            ? Encoding.UTF8.GetString(decoded, 0, length).Split(':', 2)[^1]
            : token;
    }

    private static string WithoutPassword(string text) => UrlPassword().Replace(text, Placeholder);

    private static string HideSetting(string name, string value) =>
        name.Equals(nameof(Settings.Headers), StringComparison.OrdinalIgnoreCase) && value.Split(':', 2) is [var header, _] && IsSecretName(header.Trim())
            ? $"{header}: {Placeholder}"
            : WithoutPassword(value);

    [GeneratedRegex("(pass(word|wd|phrase)?|pwd|secret|token|(api|access|secret|private)[-_]?key|auth|authorization|cookies?|credentials?|session([-_]?id)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex SecretName();

    [GeneratedRegex(@"(?<=://[^/:@\s]*:)[^/\s]+(?=@)")]
    private static partial Regex UrlPassword();

    private static bool IsSecret(string name, string value, List<string> credentials) => value.Length > 0 && !bool.TryParse(value, out _)
        && (IsSecretName(name) || (value.Length >= Shortest && credentials.Exists(secret => secret.Contains(value, StringComparison.Ordinal))));

    private string HideIn(string text) => given.Where(secret => secret.Length >= Shortest).SelectMany(SpellingsOf)
        .Aggregate(WithoutPassword(text), (hidden, secret) => hidden.Replace(secret, Placeholder));

    private KeyValuePair<string, string> HideHeader(KeyValuePair<string, string> header)
    {
        if (header.Key.Equals("Set-Cookie", StringComparison.OrdinalIgnoreCase))
        {
            // With no date of expiry, the cookie is still set by a replay years later.
            var parts = header.Value.Split(';', StringSplitOptions.TrimEntries);
            var scope = parts.Skip(1).Where(part => part.Split('=')[0].ToUpperInvariant() is "PATH" or "DOMAIN" or "SECURE");
            return new(header.Key, string.Join("; ", [parts[0][..(parts[0].IndexOf('=') + 1)] + Placeholder, .. scope]));
        }
        return new(header.Key, IsSecretName(header.Key) || sent.Contains(header.Value) ? Placeholder : HideIn(header.Value));
    }
}
