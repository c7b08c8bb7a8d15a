using System.Collections.Concurrent;
using PuppeteerSharp;

namespace ScriptCrawler.Host.Tests.Studio;

/// <summary>The studio's page in Chromium, used by mouse and keyboard.</summary>
public abstract class StudioPageTest : StudioTest
{
    private const string Frame = "document.querySelector('iframe.built')?.contentDocument";
    private readonly ConcurrentQueue<string> errors = new();
    private IBrowser browser;

    protected IPage Tab { get; private set; }

    public override async Task DisposeAsync()
    {
        await (browser?.DisposeAsync() ?? default);
        await base.DisposeAsync();
        Assert.Empty(errors);
    }

    protected async Task ShowAsync(int width = 1024, int height = 768)
    {
        browser = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Machine.Chromium,
            Args = ["--no-sandbox", "--no-proxy-server", "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.*\""],
            DefaultViewport = new ViewPortOptions { Width = width, Height = height },
            Timeout = (int)Eventually.Patience.TotalMilliseconds,
        });
        Tab = await browser.NewPageAsync();
        Tab.DefaultTimeout = Tab.DefaultNavigationTimeout = (int)Eventually.Patience.TotalMilliseconds;
        Tab.PageError += (_, error) => errors.Enqueue(error.Message);
        await Tab.Client.SendAsync("Browser.setDownloadBehavior", new { behavior = "allow", downloadPath = Folder["downloads"] });
        await Tab.GoToAsync(Url);
    }

    /// <param name="nudge">Done again until the condition holds.</param>
    protected async Task UntilAsync(string condition, Func<Task> nudge = null)
    {
        for (var deadline = DateTime.UtcNow + Eventually.Patience; !await Tab.EvaluateExpressionAsync<bool>($"Boolean({condition})"); await Task.Delay(20))
        {
            if (DateTime.UtcNow > deadline)
            {
                Assert.Fail($"Never became true: {condition}\nThe studio shows: {await Tab.EvaluateExpressionAsync<string>("document.body.innerText")}");
            }
            await (nudge?.Invoke() ?? Task.CompletedTask);
        }
    }

    protected Task UntilTextAsync(string css, string text) => UntilAsync($"document.querySelector({Quoted(css)})?.innerText.includes({Quoted(text)})");

    protected Task UntilInPageAsync(string css, int count) => UntilAsync($"{Frame}?.querySelectorAll({Quoted(css)}).length === {count}");

    protected Task UntilColumnsAsync(params string[] names) =>
        UntilAsync($"[...document.querySelectorAll('#items thead .name')].map(name => name.textContent).join() === {Quoted(string.Join(',', names))} && document.querySelector('#status[data-state=ready]')");

    protected Task<T> InPageAsync<T>(string expression) => Tab.EvaluateExpressionAsync<T>($"(page => {expression})({Frame})");

    protected async Task ClickAsync(string css)
    {
        await Tab.WaitForSelectorAsync(css, new WaitForSelectorOptions { Visible = true });
        await Tab.ClickAsync(css);
    }

    /// <summary>Moves the mouse to an element of the site's page, and waits for the tip that says what a click would do.</summary>
    protected async Task HoverAsync(string css, string tip)
    {
        await UntilAsync($"{Frame}?.querySelector({Quoted(css)})");
        Task<decimal[]> LocateAsync() => Tab.EvaluateFunctionAsync<decimal[]>(
            """
            css => {
                const frame = document.querySelector('iframe.built');
                const element = frame.contentDocument.querySelector(css);
                element.scrollIntoView({ block: 'nearest' });
                const [inner, outer] = [element.getClientRects()[0], frame.getBoundingClientRect()];
                const scale = outer.width / frame.offsetWidth;
                return [outer.left + (inner.left + inner.width / 2) * scale, outer.top + (inner.top + inner.height / 2) * scale];
            }
            """, css);

        // A frame that has only just been drawn may miss the first move, or still change its size.
        await UntilAsync($"!tip.hidden && tip.textContent.includes({Quoted(tip)})", async () =>
        {
            var point = await LocateAsync();
            await Tab.Mouse.MoveAsync(point[0], point[1]);
        });
    }

    protected async Task PointAsync(string css, string tip)
    {
        await HoverAsync(css, tip);
        await Tab.Mouse.DownAsync();
        await Tab.Mouse.UpAsync();
    }

    protected async Task<string> DownloadAsync(string name)
    {
        await ClickAsync($"#downloads a[href$={Path.GetExtension(name)[1..]}]");
        await Eventually.True(() => new FileInfo(Folder[$"downloads/{name}"]) is { Exists: true, Length: > 0 });
        return Folder[$"downloads/{name}"];
    }

    private static string Quoted(string text) => System.Text.Json.JsonSerializer.Serialize(text);
}
