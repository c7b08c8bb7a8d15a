using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace ScriptCrawler.Http.Transport.Tls;

/// <summary>Matches host names to certificates, also those names that browsers accept and .NET does not.</summary>
internal static class HostNames
{
    /// <summary>Whether the name has an underscore, or a hyphen at either end of a label. A port may follow it.</summary>
    public static bool IsUnusual(ReadOnlySpan<char> host)
    {
        foreach (var range in host.SplitAny('.', ':'))
        {
            if (host[range] is ['-', ..] or [.., '-'] || host[range].Contains('_'))
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>By RFC 9525, 6.3.</summary>
    public static bool Match(string host, X509Certificate2 certificate)
    {
        try
        {
            return IsUnusual(host) ? MatchUnusual(host.TrimEnd('.'), certificate) : certificate.MatchesHostname(host);
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            // The certificate's list of names is malformed, or the host is not a name at all.
            return false;
        }
    }

    private static bool MatchUnusual(string host, X509Certificate2 certificate)
    {
        var names = certificate.Extensions.OfType<X509SubjectAlternativeNameExtension>()
            .SelectMany(extension => extension.EnumerateDnsNames())
            .DefaultIfEmpty(certificate.GetNameInfo(X509NameType.DnsName, forIssuer: false));

        // A wildcard stands for exactly one label, and never for one directly under a top-level domain.
        var wildcard = host.Split('.', 2) is [_, var parent] && parent.Contains('.') ? $"*.{parent}" : host;
        return names.Any(name => name.Equals(host, StringComparison.OrdinalIgnoreCase) || name.Equals(wildcard, StringComparison.OrdinalIgnoreCase));
    }
}
