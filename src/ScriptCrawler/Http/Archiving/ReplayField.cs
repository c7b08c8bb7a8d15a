using System.Globalization;
using ScriptCrawler.Warc;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Archiving;

/// <param name="IsResumed">Whether it went on with a job, and so belongs to the same crawl as the run before it.</param>
internal readonly record struct ArchivedRun(DateTimeOffset Started, bool IsResumed);

/// <summary>
/// The field by which our own records are found again. Each has all that its replay needs, so that it does not suffer from
/// damage to its request's record.
/// </summary>
/// <param name="Wildcards">The IDs of the fields that the key leaves out, escaped, in order and joined by commas.</param>
internal sealed record ReplayField(ArchivedRun Run, Fingerprint Key, RequestContext Context, string Wildcards)
{
    public const string Name = "ScriptCrawler-Replay";

    /// <summary>These two hold the status and each header of a rendered page, whose block is only its tree.</summary>
    public const string Status = "ScriptCrawler-Status";
    public const string Header = "ScriptCrawler-Header";

    /// <summary>The reason of a request that got no response. Its block has the message.</summary>
    public const string Failure = "ScriptCrawler-Failure";

    /// <summary>Goes before a header that is no longer true of the stored body, as in Common Crawl's files.</summary>
    public const string RenamedPrefix = "X-Crawler-";

    private const int Version = 1;

    public static string Join(IEnumerable<string> ids) => string.Join(',', ids.Select(Uri.EscapeDataString).Order(StringComparer.Ordinal));

    public static string[] Split(string wildcards) => [.. wildcards.Split(',').Select(Uri.UnescapeDataString)];

    /// <summary>Null if the record has none that can be read.</summary>
    public static ReplayField? In(WarcHeader header, string path)
    {
        var words = header.Fields[Name]?.Split(' ');
        if (int.TryParse(words?[0], CultureInfo.InvariantCulture, out var version) && version > Version)
        {
            throw new UsageException($"The archive {path} was written by a newer version of ScriptCrawler. Upgrade to read it.");
        }
        return words is [_, var started, var kind, var keyText, var contextText, .. var wildcards]
            && DateTimeOffset.TryParse(started, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var run)
            && UInt128.TryParse(keyText, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var key)
            && UInt128.TryParse(contextText, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var context)
                ? new(
                    new ArchivedRun(run, kind == "resumed"),
                    new Fingerprint((ulong)(key >> 64), (ulong)key),
                    new RequestContext((uint)(context >> 64), (uint)(context >> 32), (uint)context),
                    string.Concat(wildcards))
                : null;
    }

    public override string ToString() =>
        $"{Version} {WarcHeader.Format(Run.Started)} {(Run.IsResumed ? "resumed" : "new")} {Key} "
        + $"{Context.Headers:x8}{Context.Chain:x8}{Context.Cookies:x8} {Wildcards}".TrimEnd();
}
