using ScriptCrawler.Host.Tests.Commands;

namespace ScriptCrawler.Host.Tests.Studio;

/// <summary>The real <c>scriptcrawl studio</c>, and a shop of two pages with three pots on each.</summary>
public abstract class StudioTest : CommandTest, IAsyncLifetime
{
    protected const string Spider = """
        // My pots.
        Start("SITE/", Parse);

        void Parse(Response page)
        {
            foreach (var item in page.Css("li.pot"))
            {
                page.Emit(new
                {
                    title = item.Css("h3").Text(),    // as shown
                });
            }
            page.Follow(page.NextPage(), Parse);
        }

        """;

    protected StudioTest()
    {
        Site["/"] = Reply.Html(ListOf(1, 2, 3) + "<a rel=next href=/2>Next</a>");
        Site["/2"] = Reply.Html(ListOf(4, 5, 6));
        for (var number = 1; number <= 6; number++)
        {
            Site[$"/pot/{number}"] = Reply.Html($"<!doctype html><h1>{NameOf(number)}</h1><table><tr><th>Height<td>{number + 10} cm<tr><th>Clay<td>Red</table>");
        }
    }

    protected static HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false });

    protected CommandProcess Command { get; private set; }

    protected StudioClient Client { get; private set; }

    protected string Url { get; private set; }

    public Task InitializeAsync() => Task.CompletedTask;

    public virtual Task DisposeAsync()
    {
        Client?.Dispose();
        Command?.Dispose();
        return Task.CompletedTask;
    }

    protected static string NameOf(int number) => $"{"Harbour Meadow Orchard Heron Thistle Lantern".Split(' ')[number - 1]} pot";

    protected static string ListOf(params int[] numbers) => "<!doctype html><h1>Pots</h1><ul>" + string.Concat(numbers.Select(number =>
        $"<li class=pot><h3><a href=/pot/{number}>{NameOf(number)}</a></h3><span class=price>£{number}.50</span>{(number == 2 ? " <i class=stock>Sold out</i>" : "")}")) + "</ul>";

    protected async Task StartAsync(string[] arguments, Dictionary<string, string>? environment = null)
    {
        Command = new CommandProcess(Folder.Path, ["studio", .. environment is null ? ["--no-open"] : Array.Empty<string>(), .. arguments], environment);
        await Eventually.True(() => Command.Output.Contains('\n') || Command.HasExited);
        Url = Command.Output.Split('\n')[0];
        Assert.True(Url.StartsWith("http://127.0.0.1:", StringComparison.Ordinal), Command.Errors);
        Client = await StudioClient.ConnectAsync(Url);
    }

    /// <summary>Opens a script, and waits for its sample.</summary>
    protected async Task OpenAsync(string script = Spider, params string[] options)
    {
        Save(script);
        await StartAsync(["spider", .. options]);
        await Client.SampledAsync();
    }

    protected async Task PickAsync(string css) => await Client.EditAsync("pick", new { page = Client.FirstPage, element = await Client.ElementAsync(css) });

    /// <summary>Saves the script as an editor does, and waits for its sample.</summary>
    protected async Task SaveInEditorAsync(string script)
    {
        Save(script);
        await Eventually.True(() => Client.Sample is { } sample && (string)sample["source"] == Folder.Read("spider.csx") && !(bool)sample["isRunning"]);
    }
}
