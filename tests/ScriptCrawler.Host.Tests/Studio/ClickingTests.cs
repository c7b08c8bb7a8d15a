using System.IO.Compression;
using PuppeteerSharp;

namespace ScriptCrawler.Host.Tests.Studio;

public sealed class ClickingTests : StudioPageTest
{
    [FactNeeding(Need.Chromium)]
    public async Task Clicks_alone_lead_from_a_URL_to_the_file_that_run_gives_too()
    {
        Site["/"] = Reply.Html(ListOf(1, 2, 3) + "<p><a class=go href=/2>Yonder</a>");
        await StartAsync([]);
        await ShowAsync();
        await ClickAsync("#address");
        await Tab.Keyboard.TypeAsync(Site.Url());
        await ClickAsync("#open");
        await UntilColumnsAsync("title", "url", "price");

        await PointAsync(".stock", "Add stock");
        await UntilColumnsAsync("title", "url", "price", "stock");
        await ClickAsync("[aria-label='Remove url']");
        await UntilColumnsAsync("title", "price", "stock");
        await ClickAsync("[aria-label='Move stock up']");
        await UntilColumnsAsync("title", "stock", "price");
        await ClickAsync("input[value=next]");
        await PointAsync("a.go", "Next page: /2");
        await UntilTextAsync("#item-count", "6 from 2 pages");
        await ClickAsync("input[value=open]");
        await PointAsync("li:nth-child(2) a", "Open /pot/2");
        await PointAsync("td", "Add height: 12");
        await UntilColumnsAsync("title", "stock", "price", "height");
        await UntilTextAsync("#items th[data-field=stock]", "17%");
        await ClickAsync("#run");
        await UntilTextAsync("#crawl-status", "Finished");

        var csv = File.ReadAllText(await DownloadAsync("spider.csv"));
        using var run = (await RunAsync("run", "spider.csx", "-O", "again.csv", "-O", "again.json")).ExitsWith(0);
        using var workbook = ZipFile.OpenRead(await DownloadAsync("spider.xlsx"));
        Assert.Equal(
            ["title,stock,price,height", .. Enumerable.Range(1, 6).Select(number => $"{NameOf(number)},{(number == 2 ? "Sold out" : "")},{number}.50,{number + 10}")],
            csv.TrimEnd().Split("\r\n"));
        Assert.Equal(csv, Folder.Read("again.csv"));
        Assert.Equal(File.ReadAllText(await DownloadAsync("spider.json")), Folder.Read("again.json"));
        Assert.Contains(NameOf(6), new StreamReader(workbook.GetEntry("xl/worksheets/sheet1.xml").Open()).ReadToEnd());
        await UntilTextAsync("#command", "scriptcrawl run spider.csx -O spider.xlsx");

        // The fifth row was emitted by its own page, but its price is on the second page of the list.
        await ClickAsync("#items tbody tr:nth-child(5) td:nth-child(4)");
        await UntilInPageAsync("[data-studio-source]", 1);
        Assert.Equal("£5.50", await InPageAsync<string>("page.querySelector('[data-studio-source]').textContent"));
    }

    [FactNeeding(Need.Chromium)]
    public async Task The_keyboard_alone_adds_renames_and_undoes()
    {
        await OpenAsync();
        await ShowAsync();
        await UntilInPageAsync("[data-studio-field]", 3);
        async Task TabToAsync(string css)
        {
            for (var presses = 0; !await Tab.EvaluateFunctionAsync<bool>("css => document.activeElement.matches(css)", css); presses++)
            {
                Assert.True(presses < 60, $"Tab never reaches {css}.");
                await Tab.Keyboard.PressAsync("Tab");
            }
        }

        await TabToAsync("#stage");
        foreach (var key in new[] { "ArrowDown", "ArrowDown", "ArrowDown", "Enter" })
        {
            await Tab.Keyboard.PressAsync(key);
        }
        await UntilColumnsAsync("title", "price");
        await TabToAsync("[aria-label='Name of price']");
        await Tab.Keyboard.TypeAsync("cost\n");
        await UntilColumnsAsync("title", "cost");
        Assert.Equal("Name of cost", await Tab.EvaluateExpressionAsync<string>("document.activeElement.ariaLabel"));

        await TabToAsync("#items td");
        await Tab.Keyboard.PressAsync("ArrowDown");
        await Tab.Keyboard.PressAsync("Enter");
        await UntilInPageAsync("li:nth-child(2) h3[data-studio-source]", 1);
        await Tab.Keyboard.DownAsync("Control");
        await Tab.Keyboard.PressAsync("z");
        await UntilColumnsAsync("title", "price");
    }

    [FactNeeding(Need.Chromium)]
    public async Task A_selector_can_be_tried_and_an_editor_s_mistake_is_shown_at_its_line()
    {
        await OpenAsync();
        await ShowAsync();
        await UntilInPageAsync("li", 3);

        await Tab.TypeAsync("#try", "//li/span/text()");
        await UntilTextAsync("#trial", "3 matches as XPath");
        await UntilInPageAsync("span[data-studio-tried]", 3);
        await Tab.Keyboard.PressAsync("Escape");
        await Tab.TypeAsync("#try", "li .prise");
        await UntilTextAsync("#trial", "no class prise, but it has price");

        Save(Spider.Replace("h3", "h4"));
        await UntilTextAsync("#messages", "title");
        Save(Spider.Replace("Text()", "Txt()"));
        await UntilTextAsync("#script li:nth-child(10) .error", "Txt");

        Command.Kill();
        await UntilTextAsync("#offline:not([hidden])", "The studio has ended");
    }

    /// <summary>scripts/screenshot runs this for the README's picture.</summary>
    [FactNeeding(Need.Chromium)]
    public async Task The_sample_shop_is_shown_with_its_styles_in_light_and_dark()
    {
        await StartAsync([]);
        await ShowAsync(1400, 860);
        await ClickAsync("#sample-shop");
        await UntilTextAsync("#item-count", "24 from 3 pages");
        await UntilInPageAsync("img[data-studio-field]", 8);
        await UntilAsync("[...document.querySelector('iframe').contentDocument.images].every(image => image.naturalWidth > 0)");
        await HoverAsync(".stock", "Add stock: Sold out");
        await UntilInPageAsync("[data-studio-hover]", 2);
        if (Environment.GetEnvironmentVariable("SCRIPTCRAWLER_SCREENSHOT") is { } picture)
        {
            await Tab.ScreenshotAsync(picture);
        }
        Assert.Equal("grid", await InPageAsync<string>("page.defaultView.getComputedStyle(page.querySelector('.products')).display"));

        await ClickAsync("input[value=list]");
        await UntilTextAsync("#lists", "8 records");
        await PointAsync(".fee", "Take this list of 4");
        await UntilTextAsync("#items", "Glazing by brush");

        const string Ground = "getComputedStyle(document.body).backgroundColor";
        var light = await Tab.EvaluateExpressionAsync<string>(Ground);
        await Tab.EmulateMediaFeaturesAsync([new MediaFeatureValue { MediaFeature = MediaFeature.PrefersColorScheme, Value = "dark" }]);
        await Tab.SetViewportAsync(new ViewPortOptions { Width = 1024, Height = 700 });
        Assert.NotEqual(light, await Tab.EvaluateExpressionAsync<string>(Ground));
        Assert.Empty(await Tab.EvaluateExpressionAsync<string[]>(
            "[...document.querySelectorAll('html, .top, .bar')].filter(part => part.scrollWidth > part.clientWidth).map(part => part.outerHTML.slice(0, 60))"));
    }
}
