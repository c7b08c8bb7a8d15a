using ScriptCrawler.Spiders;

namespace ScriptCrawler.Hosting.Diagnostics.Checks;

/// <summary>Says what a site's refusal of a start page, or of most pages, means, and the polite ways on.</summary>
internal static class RefusalCheck
{
    public static List<Finding> Of(ObservedRun run)
    {
        List<Finding> findings = [];
        foreach (var start in run.Stats.RefusedStarts)
        {
            if (AdviceFor(start.Reason) is { } advice)
            {
                var pages = start.Count == 1 ? "the start page" : $"{Wording.Count(start.Count, "start page")}, such as";
                findings.Add(new Finding(FindingKind.Refused, start.Reason, $"{start.Reason}: {pages} {start.Url}", advice) { Url = start.Url });
            }
        }
        foreach (var (reason, count) in run.Stats.Failures)
        {
            if (count * 2 > run.Stats.Pages && run.IsEnough(count) && !findings.Exists(finding => finding.Subject == reason) && AdviceFor(reason) is { } advice)
            {
                findings.Add(new Finding(FindingKind.Refused, reason, $"{reason}: most of the pages", advice));
            }
        }
        return findings;
    }

    private static string? AdviceFor(string reason) => reason switch
    {
        "HTTP 401" => "The site wants you to sign in. With an account that may be used for this, send its login form with page.Submit(…), "
            + "put a token in Settings.Headers[\"Authorization\"], or write the URL as https://user:password@host/.",
        "HTTP 403" => "The site does not let this crawler read the page. If it is for members, sign in with page.Submit(…). Some sites admit only crawlers that say who runs them: "
            + "put your project and a contact address in Settings.UserAgent. Otherwise look for an API or a data download, or ask the owner for permission.",
        "HTTP 429" => "The site says that you ask too often. Wait a while, and then go slower, as with -s Delay=5 -s HostConcurrency=1 -s AutoThrottle=true. "
            + "While you work on a spider, use scriptcrawl dev, which fetches each page once. The owner may offer an API with higher limits.",
        "robots.txt" => "The site's owner asks crawlers not to fetch this page. See its /robots.txt for what is allowed, look for an API or a data download, or ask for permission. "
            + "Settings.ObeyRobots = false is for a site of your own, or with the owner's consent.",
        SkipReason.Offsite => "It redirects to another host. Add that host to AllowDomains, or start from the new address.",
        _ => null,
    };
}
