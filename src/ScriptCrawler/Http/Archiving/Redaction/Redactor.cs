using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Archiving.Redaction;

/// <summary>A request as it may be stored.</summary>
/// <param name="Key">Finds it again. No credential goes into it, since one could be guessed from a hash.</param>
/// <param name="Wildcards">The fields that the key leaves out. On replay they may have any value.</param>
internal sealed record RedactedRequest(WebUrl Url, Headers Headers, byte[] Body, Fingerprint Key, IReadOnlyCollection<string> Wildcards);

/// <summary>Keeps credentials and the values of cookies out of an archive. Thread-safe.</summary>
/// <param name="arguments">The spider's arguments. Those named like a secret are left out wherever they turn up.</param>
internal sealed partial class Redactor(IEnumerable<KeyValuePair<string, string>> arguments)
{
    private const string Placeholder = FieldText.Placeholder;
    private const int MostNamesListed = 12;

    // In a URL a short secret must be a whole value, or the password "shoes" would make "/shoes1" and "/shoes2" one page.
    private const int ShortestPartOfUrl = 12;

    private readonly KnownSecrets credentials = new(arguments
        .Where(pair => SecretNames.IsCredential(pair.Key) || SecretNames.MayBeCredential(pair.Key, pair.Value)).Select(pair => pair.Value));

    private readonly KnownSecrets sessions = new([]);
    private readonly PasswordInputs passwordInputs = new();
    private readonly ConcurrentDictionary<string, bool> names = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Some of the fields and headers whose values were left out.</summary>
    public IReadOnlyList<string> Names => [.. names.Keys.Order(StringComparer.OrdinalIgnoreCase)];

    public RedactedRequest Redact(DownloadRequest request)
    {
        var text = new RequestText(request);
        var cookies = request.Headers.GetAll("Cookie").SelectMany(header => header.Split(';'))
            .Select(pair => SplitCookie(pair).Value).ToList();
        Learn(request.Headers, isSent: true);
        foreach (var field in text.Fields.Where(IsNamedAsCredential))
        {
            credentials.Add(field.Value);
        }

        var wildcards = text.Fields.Where(IsCredential).Select(field => field.Id).ToHashSet();
        if (text.BodyWithout(wildcards) is { Length: > 0 } rest && HoldsSecret(rest))
        {
            wildcards.Add(RequestText.WholeBody);
        }
        // These stay in the key, because they may choose the page.
        var doubtful = text.Fields.Where(
            field => MayBeCredential(field) || (field is { IsInBody: true, Value.Length: >= 8 } && cookies.Contains(field.Value)));
        HashSet<string> hidden = [.. wildcards, .. doubtful.Select(field => field.Id)];
        foreach (var id in hidden)
        {
            Note(id[0] switch { '/' => "a part of a URL", '*' => "a request's body", _ => id[1..] });
        }
        var headers = new Headers(request.Headers.Select(header => KeyValuePair.Create(
            header.Key,
            header.Key.Equals("Content-Type", StringComparison.OrdinalIgnoreCase) ? text.ContentType!
            : header.Value.Length >= 8 && cookies.Contains(header.Value) ? Placeholder
            : Redact(header.Key, header.Value, isSent: true))));
        return new RedactedRequest(text.UrlWithout(hidden), headers, text.BodyWithout(hidden), text.KeyWithout(wildcards), wildcards);
    }

    /// <summary>For a response's headers.</summary>
    public Headers Redact(Headers headers)
    {
        Learn(headers, isSent: false);
        return new Headers(headers.Select(header => KeyValuePair.Create(header.Key, Redact(header.Key, header.Value, isSent: false))));
    }

    /// <summary>For a message, or other text that has no fields.</summary>
    public string Redact(string text) => sessions.HideIn(credentials.HideIn(WithoutUser(text)));

    /// <summary>Looks at an unpacked page, which is stored as it came.</summary>
    /// <returns>Whether it repeats a secret, or hands one out.</returns>
    public bool Inspect(byte[] page)
    {
        passwordInputs.FindIn(page);
        return HoldsSecret(page) || (page is [(byte)'{', ..] && page.AsSpan().IndexOf("\"access_token\""u8) >= 0);
    }

    /// <returns>The name with its "=", and the value.</returns>
    private static (string Name, string Value) SplitCookie(string pair) =>
        (pair[..(pair.IndexOf('=') + 1)], pair[(pair.IndexOf('=') + 1)..].Trim());

    private static string WithoutUser(string text) => text.Contains('@') ? UserInfo().Replace(text, "") : text;

    [GeneratedRegex(@"(?<=//)[^/?#\s]*@")]
    private static partial Regex UserInfo();

    private bool HoldsSecret(byte[] bytes) => credentials.AreIn(bytes) || sessions.AreIn(bytes);

    // The name of one form's password box may be that of a page number elsewhere. A password is longer, and is posted as a rule.
    private bool IsFromPasswordBox(Field field) => field.Value.Length >= 4 && passwordInputs.Contains(field.Name);

    private bool IsNamedAsCredential(Field field) => SecretNames.IsCredential(field.Name) || (field.IsInBody && IsFromPasswordBox(field));

    private bool MayBeCredential(Field field) =>
        field.Id[0] != '/' && (SecretNames.MayBeCredential(field.Name, field.Value) || IsFromPasswordBox(field));

    private bool IsCredential(Field field) => field.Length > 0
        && (IsNamedAsCredential(field) || SecretNames.HoldsPassword(field.Value)
            || credentials.AreIn(field.Value, field.IsInBody ? 0 : ShortestPartOfUrl) || sessions.AreIn(field.Value, ShortestPartOfUrl));

    private void Learn(Headers headers, bool isSent)
    {
        foreach (var (name, value) in headers)
        {
            if (name.Equals(isSent ? "Cookie" : "Set-Cookie", StringComparison.OrdinalIgnoreCase))
            {
                foreach (var (cookie, content) in value.Split(';').Take(isSent ? int.MaxValue : 1).Select(SplitCookie))
                {
                    var isSession = SecretNames.IsSessionCookie(cookie.TrimEnd('='), content);
                    sessions.Add(isSession ? Uri.UnescapeDataString(content.Trim('"')) : "");
                }
            }
            else if (SecretNames.IsSecretHeader(name, isSent))
            {
                // The token of "Bearer token", and the password of Basic authentication. "X-Auth-Type: member" holds none.
                var token = value.Split(' ', 2)[^1];
                credentials.Add(token.Length >= ShortestPartOfUrl || token.Any(char.IsAsciiDigit) ? token : "");
                var decoded = new byte[token.Length];
                if (value.StartsWith("Basic ", StringComparison.OrdinalIgnoreCase)
                    && Convert.TryFromBase64String(token, decoded, out var length))
                {
                    credentials.Add(Encoding.UTF8.GetString(decoded, 0, length).TrimEnd(':').Split(':', 2)[^1]);
                }
            }
        }
    }

    private string Redact(string name, string value, bool isSent)
    {
        switch (name.ToUpperInvariant())
        {
            case "COOKIE":
                Note("cookies");
                return string.Join(';', value.Split(';').Select(RedactCookie));
            case "SET-COOKIE":
                Note("cookies");
                var parts = value.Split(';', 2);
                return string.Join(';', [RedactCookie(parts[0]), .. parts[1..]]);
            case "LOCATION" or "CONTENT-LOCATION" or "REFRESH" or "LINK" or "REFERER":
                // A replay follows the site's URLs, so they keep what may choose the page.
                var url = FieldText.OfUrl(WithoutUser(value));
                var secrets = url.Fields.Where(field => IsCredential(field) || (isSent && MayBeCredential(field)));
                return url.Without([.. secrets.Select(field => field.Id)]);
            case var _ when SecretNames.IsSecretHeader(name, isSent):
                Note(name);
                return Placeholder;
            default:
                return Redact(value);
        }

        static string RedactCookie(string pair) => SplitCookie(pair) is (var cookie, not "") ? cookie + Placeholder : pair;
    }

    private void Note(string name)
    {
        if (!names.ContainsKey(name) && names.Count < MostNamesListed)
        {
            names[name] = true;
        }
    }
}
