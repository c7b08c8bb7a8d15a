using System.Runtime.CompilerServices;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders.Routing;

/// <summary>An href in the place that it is relative to, with what has been worked out about it. Threads may work it out twice.</summary>
internal sealed class KnownLink(string href, LinkPlace? place, int hash, WebUrl? url)
{
    private const int NotJudged = -1;
    private readonly int urlHash = url?.WholeHref.GetHashCode(StringComparison.Ordinal) ?? 0;
    private int firstRule = NotJudged;
    private StrongBox<Fingerprint>? fingerprint;

    /// <summary>Compares links by where they lead, without reading the text of two that differ.</summary>
    public static IEqualityComparer<KnownLink> ByUrl { get; } =
        EqualityComparer<KnownLink>.Create((one, other) => one!.Url?.WholeHref == other!.Url?.WholeHref, link => link.urlHash);

    /// <summary>Null when the link is malformed, or is not http or https.</summary>
    public WebUrl? Url => url;

    /// <summary>Set once a request for the link has been committed, so that the frontier need not be asked again.</summary>
    public bool IsQueued { get; set; }

    /// <summary>Worked out once, since KeepOrder needs it on every page that has the link.</summary>
    public Fingerprint FingerprintFor(Settings settings) => (fingerprint ??= new(QueuedRequest.FingerprintOf(url!, settings))).Value;

    public bool Is(ReadOnlySpan<char> otherHref, LinkPlace otherPlace, int otherHash) =>
        hash == otherHash && otherHref.SequenceEqual(href) && otherPlace.Equals(place);

    /// <summary>Whether a rule's tests of the URL pass. Most links are settled by the first rule that they pass.</summary>
    public bool Passes(List<CrawlRule> rules, int number)
    {
        if (firstRule == NotJudged)
        {
            var first = 0;
            while (first < rules.Count && rules[first].Links.Refusal(url!) != LinkRefusal.None)
            {
                first++;
            }
            firstRule = first;
        }
        return number == firstRule || (number > firstRule && rules[number].Links.Refusal(url!) == LinkRefusal.None);
    }
}
