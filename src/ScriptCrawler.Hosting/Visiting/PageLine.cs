using System.Net;
using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Hosting.Visiting;

/// <summary>Pages and requests, each in one line.</summary>
internal static class PageLine
{
    public static string Status(int status)
    {
        using var phrases = new HttpResponseMessage((HttpStatusCode)Math.Clamp(status, 0, 999));
        return $"{status} {phrases.ReasonPhrase}".TrimEnd();
    }

    public static string Of(Spiders.Response page)
    {
        var source = page.Queued.Download.RedirectedFrom is [var first, ..] ? $", redirected from {first.Display}" : "";
        var facts = $"({page.ContentType?.Split(';')[0] ?? page.Kind.ToString().ToLowerInvariant()}, {Wording.Size(page.Body.Length)}{source})";
        return LocalPage.Is(page.Target) ? $"{LocalPage.PathOf(page.Target)} {facts}" : $"{Status(page.Status)} {page.Target.Display} {facts}";
    }

    public static string Of(QueuedRequest request) =>
        $"{request.Download.Method} {LocalPage.Display(request.Url)} -> {Handler(request)}{(request.State is null ? "" : $", state {request.State}")}";

    /// <summary>What gets the request's page.</summary>
    public static string Handler(QueuedRequest request) => request.Callback switch
    {
        null => "the rules",
        var name when request.Has(RequestTraits.FollowsRules) && request.Rule is not null => $"{name} and the rules",
        var name => name,
    };
}
