using System.Globalization;

namespace ScriptCrawler.Http;

/// <summary>Waits that a server asks for, by Retry-After or Crawl-delay.</summary>
internal static class RequestedWait
{
    /// <summary>A wait from this length on is logged, so that the crawl does not seem to hang.</summary>
    public static TimeSpan Long => TimeSpan.FromSeconds(10);

    /// <summary>Past this, the page fails rather than waits.</summary>
    public static TimeSpan Longest => TimeSpan.FromMinutes(10);

    public static TimeSpan? RetryAfter(DownloadResponse response, TimeProvider time)
    {
        if (response.Headers.GetAll("Retry-After") is not [var value, ..])
        {
            return null;
        }

        // A date is measured by the server's own clock, which may be wrong.
        var wait = HttpDate.ParseSeconds(value) ?? HttpDate.Parse(value) - (HttpDate.Parse(response.Headers["Date"]) ?? time.GetUtcNow());
        return wait > TimeSpan.Zero ? wait : null;
    }

    /// <summary>How long the whole host is to be left alone after this answer.</summary>
    public static TimeSpan? PauseAfter(DownloadResponse response, TimeProvider time) =>
        response.Status is 429 or 503 && RetryAfter(response, time) is { } wait && wait <= Longest ? wait : null;

    public static string Describe(TimeSpan wait) => wait.TotalSeconds switch
    {
        < 120 => string.Create(CultureInfo.InvariantCulture, $"{wait.TotalSeconds:0.###} s"),
        < 7200 => string.Create(CultureInfo.InvariantCulture, $"{wait.TotalMinutes:0.#} minutes"),
        _ => string.Create(CultureInfo.InvariantCulture, $"{wait.TotalHours:0.#} hours"),
    };
}
