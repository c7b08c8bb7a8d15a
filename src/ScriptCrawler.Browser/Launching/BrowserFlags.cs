namespace ScriptCrawler.Browser.Launching;

internal static class BrowserFlags
{
    private static readonly string[] FeaturesOff =
    [
        // A page's frames stay in its own process, where its tab's interception sees them.
        "IsolateOrigins", "site-per-process", "IsolateSandboxedIframes", "OriginKeyedProcessesByDefault",

        // A page that is left is gone, and a cookie that a script sets is there by its next request.
        "BackForwardCache", "AsyncSetCookie",

        // Traffic that no page asked for.
        "Prerender2", "HttpsUpgrades", "HttpsFirstBalancedModeAutoEnable", "MediaRouter", "WebRtcHideLocalIpsWithMdns",
        "OptimizationHints", "Translate", "AutofillServerCommunication", "NetworkTimeServiceQuerying",

        // Processes and waits that a crawl has no use for.
        "RenderDocument", "ProactivelySwapBrowsingInstance", "PaintHolding", "SpareRendererForSitePerProcess",
        "WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "PreloadTopChromeWebUI", "InitialWebUI", "WebUIReloadButton",
    ];

    public static string[] For(string profile) =>
    [
        "--headless", "--remote-debugging-pipe", $"--user-data-dir={profile}", "--no-startup-window",

        // What interception cannot see goes to a proxy that does not exist, and no name or address resolves.
        "--proxy-server=http://nowhere.invalid", "--proxy-bypass-list=<-loopback>", "--host-resolver-rules=MAP * ~NOTFOUND",
        "--disable-quic", "--webrtc-ip-handling-policy=disable_non_proxied_udp", "--force-webrtc-ip-handling-policy=disable_non_proxied_udp",

        "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-extensions",
        "--disable-component-extensions-with-background-pages", "--disable-default-apps", "--disable-breakpad", "--disable-crash-reporter",
        "--password-store=basic", "--use-mock-keychain", "--disable-gpu", "--mute-audio", "--disable-dev-shm-usage", "--deny-permission-prompts",

        // Every tab runs as the one in front does.
        "--disable-background-timer-throttling", "--disable-backgrounding-occluded-windows", "--disable-renderer-backgrounding", "--disable-hang-monitor",

        "--disable-site-isolation-trials", $"--disable-features={string.Join(',', FeaturesOff)}",

        // Chromium's sandbox refuses to run as root.
        .. Environment.IsPrivilegedProcess && OperatingSystem.IsLinux() ? ["--no-sandbox"] : Array.Empty<string>(),
    ];
}
