using System.Net.Security;

namespace ScriptCrawler.Http.Transport.Tls;

/// <summary>
/// On Linux, .NET offers fewer cipher suites than browsers and curl do. Naming more turns session resumption off, so
/// they are offered only to servers whose handshake has failed without them.
/// </summary>
internal static class CipherSuites
{
    // Strongest first. TLS 1.3 names no key exchange.
    private static readonly string[] KeyExchanges = ["", "ECDHE_ECDSA_WITH_", "ECDHE_RSA_WITH_", "DHE_RSA_WITH_", "RSA_WITH_"];

    private static readonly string[] Ciphers =
    [
        "AES_256_GCM_SHA384", "AES_128_GCM_SHA256", "CHACHA20_POLY1305_SHA256",
        "AES_256_CBC_SHA384", "AES_256_CBC_SHA256", "AES_128_CBC_SHA256", "AES_256_CBC_SHA", "AES_128_CBC_SHA",
    ];

    /// <summary>Null on Windows and macOS, where the system's own list applies.</summary>
    public static CipherSuitesPolicy? All { get; } = OperatingSystem.IsLinux() ? new CipherSuitesPolicy(Combinations()) : null;

    private static IEnumerable<TlsCipherSuite> Combinations()
    {
        foreach (var name in KeyExchanges.SelectMany(_ => Ciphers, (exchange, cipher) => $"TLS_{exchange}{cipher}"))
        {
            if (Enum.TryParse<TlsCipherSuite>(name, out var suite))
            {
                yield return suite;
            }
        }
    }
}
