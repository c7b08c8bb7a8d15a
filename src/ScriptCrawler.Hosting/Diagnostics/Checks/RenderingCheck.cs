using ScriptCrawler.Hosting.Diagnostics.Observing;

namespace ScriptCrawler.Hosting.Diagnostics.Checks;

/// <summary>Recognises a page that is only a frame for JavaScript to fill.</summary>
internal static class RenderingCheck
{
    // A header and a footer may be there already.
    private const int MostText = 400;
    private const string Scripts = "script:not([type*=json]):not([type*=template])";
    private const string MountPoints = "#root, #app, #__next, #__nuxt, #___gatsby, #main, #content, app-root, main, [ng-app], [data-reactroot]";

    public static Finding? Of(ObservedRun run) => (run.Seen.DataPage ?? run.Seen.FirstPage) is { IsRendered: false } page && IsShell(page)
        ? new Finding(
            FindingKind.NeedsRendering,
            Subject: null,
            $"JavaScript fills in {page.Url}; as it is sent, it has almost no text",
            "To read it as a browser shows it, add this line, or run with -s Render=true:\n      Settings.Render = true;")
        {
            Url = page.Url,
        }
        : null;

    private static bool IsShell(SamplePage page)
    {
        if (page.HtmlRoot() is not { } root || root.Css(Scripts).Count == 0)
        {
            return false;
        }
        var text = root.Css("body").Text();
        return text.Length <= MostText && (IsPlaceholder(text)
            || root.Css(MountPoints).Any(element => IsPlaceholder(element.Text()))
            || root.Css("noscript").Any(notice => notice.Get().Contains("JavaScript", StringComparison.OrdinalIgnoreCase)));
    }

    private static bool IsPlaceholder(string text) => text.Length == 0 || text.StartsWith("Loading", StringComparison.OrdinalIgnoreCase);
}
