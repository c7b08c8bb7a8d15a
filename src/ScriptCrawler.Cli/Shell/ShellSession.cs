using Microsoft.Extensions.Logging;
using ScriptCrawler.Cli.Shell.CSharp;
using ScriptCrawler.Cli.Shell.Input;
using ScriptCrawler.Cli.Shell.Output;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting.Hints;
using ScriptCrawler.Hosting.Visiting;
using ScriptCrawler.Selectors.XPath;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Shell;

/// <summary>The open page, and what each kind of line does with it.</summary>
internal sealed class ShellSession
{
    private readonly PageVisitor visitor;
    private readonly bool hasSpider;
    private readonly ShellOutput output = new();

    // One for all pages, so that Emit shows its item on a page that a variable has kept, too.
    private readonly PageEffects effects = new();

    public ShellSession(PageVisitor visitor, bool hasSpider)
    {
        (this.visitor, this.hasSpider) = (visitor, hasSpider);
        CSharp = new CSharpSession(new ShellGlobals(() => OpenPage, visitor.Spider));
    }

    public Response? Page { get; private set; }

    public CSharpSession CSharp { get; }

    private Response OpenPage => Page ?? throw new UsageException("No page is open yet. Open one with: fetch URL (or a file)");

    public void Open(Response page)
    {
        (Page, page.Effects) = (page, effects);
        var isAccepted = page.Queued.Accepts(page.Status);
        visitor.Spider.Log.Log(
            isAccepted ? LogLevel.Information : LogLevel.Warning,
            "{Page}{Caution}", PageLine.Of(page), isAccepted ? "" : "\nThe page is open, but with this status a crawl would not give it to a callback.");
    }

    public void AbandonDownloads() => visitor.Abandon();

    public Task RunAsync(ShellLine line, CancellationToken cancellation) => line.Kind switch
    {
        LineKind.Nothing => Task.CompletedTask,
        LineKind.CSharp => RunCSharpAsync(line.Text, cancellation),
        LineKind.Fetch => FetchAsync(line.Text, cancellation),
        LineKind.View => PageViewer.ShowAsync(OpenPage, cancellation),
        _ => Abortable.RunAsync(() => Answer(line), cancellation),
    };

    private static string Required(string argument, string example) => argument.Length > 0 ? argument : throw new UsageException($"Something must follow, as in: {example}");

    private async Task FetchAsync(string address, CancellationToken cancellation)
    {
        var url = address.Length == 0 && Page is not null ? Page.Target : PageAddress.Parse(Required(address, "fetch https://example.com/"), Page);
        try
        {
            Open(await Task.Run(() => visitor.GetAsync(url), cancellation).WaitAsync(cancellation));
        }
        catch (CrawlStoppedException error)
        {
            ShellOutput.Error(error.Message + (Page is null ? "" : $"\nThe open page is still {LocalPage.Display(Page.Target)}"));
        }
    }

    private void Answer(ShellLine line)
    {
        switch (line.Kind)
        {
            case LineKind.XPath:
                Select(new Query(Required(line.Text, "xpath //h1/text()"), IsCss: false));
                break;
            case LineKind.Css:
                Select(new Query(Required(line.Text, "css h1::text"), IsCss: true));
                break;
            case LineKind.Suggest:
                SuggestionReport.Show(OpenPage, Required(line.Text, "suggest \"some text that you see on the page\""));
                break;
            case LineKind.Links:
                new LinkReport(OpenPage, hasSpider ? visitor.Spider : null).Show(line.Text, output);
                break;
            case LineKind.All:
                output.RepeatWhole();
                break;
            default:
                Screen.WriteOutput(ShellHelp.Text);
                break;
        }
    }

    private void Select(Query query)
    {
        var matches = query.Run(OpenPage);
        if (!query.IsCss && !XPathQuery.Compile(query.Text).SelectsNodes)
        {
            output.Text(matches.Get()!);
        }
        else
        {
            output.Matches(matches);
        }
        foreach (var hint in NoMatchHints.For(OpenPage, query, matches))
        {
            ShellOutput.Hint(hint);
        }
    }

    private async Task RunCSharpAsync(string code, CancellationToken cancellation)
    {
        try
        {
            await CSharp.RunAsync(code, new ValuePrinter(output).Print, cancellation);
            effects.Items.ForEach(item => ShellOutput.Item(item.ToString()!));
            effects.Requests.ForEach(request => ShellOutput.Note($"A crawl would queue: {PageLine.Of(request)}"));
            effects.Skipped.ForEach(reason => ShellOutput.Note($"A crawl would leave a link out: {reason}"));
        }
        catch (CSharpMistakeException mistake)
        {
            MistakeReport.Show(code, mistake, Page);
        }
        finally
        {
            effects.Items.Clear();
            effects.Requests.Clear();
            effects.Skipped.Clear();
        }
    }
}
