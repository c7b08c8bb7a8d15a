using System.Collections.Concurrent;
using System.IO.Compression;
using System.Text;
using ScriptCrawler.Crawling.Reloading;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Crawling;

/// <summary>A script here is a method that declares a spider. The site holds /2, so each reload comes after one page and before two more.</summary>
public sealed class ReloaderTests : TestCrawl, IDisposable
{
    private static readonly Dictionary<string, Func<TextWriter, Func<TextWriter>>> Holders = new()
    {
        ["closure"] = writer => () => writer,
        ["tuple"] = writer => Through((Writer: writer, Count: 1), held => held.Writer),
        ["dictionary"] = writer => Through(new ConcurrentDictionary<int, (TextWriter, int)> { [0] = (writer, 0) }, held => held[0].Item1),
        ["set"] = writer => Through(new HashSet<TextWriter> { writer }, held => held.Single()),
        ["long list"] = writer => Through<List<object>>([.. Enumerable.Range(0, 5000).Cast<object>(), writer], held => (TextWriter)held[^1]),
        ["deep"] = writer => Enumerable.Range(0, 20).Aggregate(() => writer, (inner, _) => Through(inner, held => held())),
        ["task"] = writer => Through(Task.FromResult(writer), held => held.Result),
        ["wrapper"] = writer => Through(TextWriter.Synchronized(writer), held => held),
    };

    private readonly TempFolder folder = new();
    private readonly TaskCompletionSource released = new();
    private Action<Spider> lastGood;
    private Task<CrawlStats> crawling;
    private int restarts;

    public ReloaderTests() => Site.OnOther(async hit =>
    {
        await (hit.Target == "/2" ? released.Task : Task.CompletedTask);
        return Reply.Links(hit.Target switch { "/1" => ["/2"], "/2" => ["/3"], _ => Array.Empty<string>() });
    });

    public static TheoryData<string> HolderNames => [.. Holders.Keys];

    private string Path => folder["pages.txt"];

    [Theory]
    [MemberData(nameof(HolderNames))]
    public async Task A_file_is_kept_wherever_the_script_holds_it(string holder)
    {
        void Script(Spider spider)
        {
            var writer = Holders[holder](new StreamWriter(Path));
            writer().Write("header\n");
            Declare(spider, line => writer().Write(line));
            spider.OnClose(_ => writer().Dispose());
        }
        await StartAsync(Script);

        await ReloadAsync(Script);

        Assert.Equal("header\n1\n2\n3\n", await FinishAsync());
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 1)]
    public async Task A_version_that_fails_adds_nothing_to_the_file_and_the_last_good_one_goes_on(bool failsAtOpen, int expectedRestarts)
    {
        void Script(Spider spider)
        {
            var writer = new StreamWriter(Path);
            spider.OnOpen(() => Declare(spider, writer.Write));
            spider.OnClose(_ => writer.Dispose());
        }
        void Spoil()
        {
            using var writer = new StreamWriter(Path);
            writer.Write("a longer text from the broken version");
            throw new UsageException("typo");
        }
        await StartAsync(Script);

        var error = await Assert.ThrowsAnyAsync<Exception>(() => ReloadAsync(failsAtOpen ? spider => spider.OnOpen(Spoil) : _ => Spoil()));

        Assert.Equal(("typo", expectedRestarts), (error.Message, restarts));
        Assert.Equal("1\n2\n3\n", await FinishAsync());
    }

    [Fact]
    public async Task A_version_with_nothing_to_close_is_not_opened_again()
    {
        var (lines, opens) = ("", 0);
        await StartAsync(spider => spider.OnOpen(() =>
        {
            opens++;
            Declare(spider, line => File.WriteAllText(Path, $"{opens}:{lines += line}"));
        }));

        await Assert.ThrowsAsync<CrawlStoppedException>(() => ReloadAsync(spider => spider.OnOpen(void () => throw new FormatException())));

        Assert.Equal("1:1\n2\n3\n", await FinishAsync());
    }

    [Fact]
    public async Task The_crawl_goes_on_even_if_the_last_good_version_cannot_open_twice()
    {
        void Script(Spider spider)
        {
            var writer = new StreamWriter(Path);
            Declare(spider, writer.Write);
            spider.OnOpen(() => File.Open(folder["once"], FileMode.CreateNew).Dispose());
            spider.OnClose(_ => writer.Dispose());
        }
        await StartAsync(Script);

        await Assert.ThrowsAsync<CrawlStoppedException>(() => ReloadAsync(Script));

        Assert.Equal("1\n2\n3\n", await FinishAsync());
        Assert.Contains("did not open fully", Log.Text);
    }

    [Theory]
    [InlineData(FileShare.Read, 1)]
    [InlineData(FileShare.None, 1)]
    [InlineData(FileShare.Read, 3)]
    public async Task A_file_that_a_callback_opens_is_kept_with_one_header(FileShare share, int reloads)
    {
        void Script(Spider spider)
        {
            StreamWriter writer = null;
            Declare(spider, line =>
            {
                var header = writer is null ? "header\n" : "";
                (writer ??= new StreamWriter(File.Open(Path, FileMode.Create, FileAccess.Write, share), Encoding.UTF8)).Write(header + line);
            });
        }
        await StartAsync(Script);

        for (var count = 0; count < reloads; count++)
        {
            await ReloadAsync(Script);
        }

        Assert.Equal("header\n1\n2\n3\n", await FinishAsync());
    }

    [Fact]
    public async Task A_compressed_file_that_each_version_locks_stays_readable()
    {
        void Script(Spider spider)
        {
            StreamWriter writer = null;
            spider.OnOpen(() => writer = new StreamWriter(new GZipStream(File.Create(Path), CompressionLevel.Optimal)));
            Declare(spider, line => writer.Write(line));
        }
        await StartAsync(Script);

        await ReloadAsync(Script);
        await ReloadAsync(Script);
        await FinishAsync();

        using var text = new StreamReader(new GZipStream(File.OpenRead(Path), CompressionMode.Decompress));
        Assert.Equal("1\n2\n3\n", await text.ReadToEndAsync());
    }

    void IDisposable.Dispose()
    {
        Dispose();
        folder.Dispose();
    }

    private static Func<TextWriter> Through<T>(T holder, Func<T, TextWriter> read) => () => read(holder);

    private void Declare(Spider spider, Action<string> write)
    {
        spider.Start(Site.Url("/1"), Page);
        spider.Rule(spider.Links(), Page, follow: true);
        void Page(Response page)
        {
            write(page.Url[^1] + "\n");
            EmitPath(page);
        }
    }

    private async Task StartAsync(Action<Spider> script)
    {
        (lastGood = script)(Spider);
        crawling = CrawlAsync();
        await Eventually.True(() => Site.Pages.Contains("/2"));
    }

    private async Task ReloadAsync(Action<Spider> script) => await await Engine.ReloadAsync(Load(script), () =>
    {
        restarts++;
        return Load(lastGood);
    });

    private NewVersion Load(Action<Spider> script)
    {
        var spider = new Spider("test", Log);
        return new NewVersion(spider, () => Task.Run(() => script(spider)));
    }

    private async Task<string> FinishAsync()
    {
        released.SetResult();
        Assert.True((await crawling).Succeeded, Log.Text);
        Assert.Equal(["/1", "/2", "/3"], Values());
        Assert.Empty(Directory.GetFiles(folder.Path, "*.before-reload"));
        return File.ReadAllText(Path);
    }
}
