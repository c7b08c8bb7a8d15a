using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace ScriptCrawler.Studio.Server;

/// <summary>
/// Lets in only the user who started the studio. Every path begins with a secret; there is no cookie, because a browser
/// sends those to every port of a host.
/// </summary>
internal sealed class Access
{
    private string? ticket = NewSecret();

    public string Secret { get; } = NewSecret();

    /// <summary>Stands in for the secret once. Other users of a machine can read the command that opens the browser.</summary>
    public string? Ticket => ticket;

    /// <summary>Whether the request names this server, and comes from its own page or from none.</summary>
    public static bool IsLocal(HttpContext context)
    {
        var (host, origin) = (context.Request.Host, context.Request.Headers.Origin);
        return host.Host is "127.0.0.1" or "localhost" && (host.Port ?? 80) == context.Connection.LocalPort && (origin.Count == 0 || origin == $"http://{host}");
    }

    public bool IsSecret(string text) => AreEqual(text, Secret);

    public bool TryRedeem(string text) => ticket is { } unused && AreEqual(text, unused) && Interlocked.Exchange(ref ticket, null) is not null;

    private static string NewSecret() => RandomNumberGenerator.GetHexString(32, lowercase: true);

    private static bool AreEqual(string given, string secret) => CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(secret));
}
