using System.Collections;
using System.Reflection;
using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Http;
using ScriptCrawler.Jobs;
using ScriptCrawler.Jobs.Storage;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Host.Tests.Jobs;

/// <summary>A failure here means that jobs which users have on disk would no longer resume.</summary>
public sealed class StoredFormatTests
{
    private const BindingFlags Members = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    // Download is listed field by field, OnSubresource is code, and the others are set anew for each attempt.
    private static readonly string[] NotStored = ["Download", "Notes", "TemporaryFiles", "KeepFirst", "OnSubresource", "DocumentRecord"];

    private static QueuedRequest EveryFieldOfFormat1() => new(
        new DownloadRequest(WebUrl.Parse("https://ann:pw@a.example:8443/caf%C3%A9?q=1")!)
        {
            Method = "POST",
            Headers = { { "X-One", "1" }, { "X-One", "é" } },
            Body = new byte[] { 0, 255 },
            Render = true,
            Referrer = WebUrl.Parse("http://a.example/from"),
            WaitFor = ".ready",
            Actions = [PageAction.Click(".more", 3), PageAction.Scroll(2), PageAction.WaitFor("p")],
            AcceptStatus = [404, 503],
            Retries = 2,
            RedirectedFrom = [WebUrl.Parse("http://a.example/old")!],
            CrossedOrigin = true,
            SaveToFile = true,
            SaveFolder = "files",
        },
        new Fingerprint(1, ulong.MaxValue))
    {
        Callback = "Product",
        Rule = "/product/",
        Depth = 300,
        Priority = -7,
        State = """{"page":2}""",
        Traits = RequestTraits.Start | RequestTraits.FollowsRules,
    };

    private static QueuedRequest EveryField()
    {
        var request = EveryFieldOfFormat1() with { Level = 3, RepeatKey = long.MinValue };
        request.Download.Target = request.Url.WithRoute("#/shoes");
        request.Download.IsMarkedIdempotent = true;
        return request;
    }

    [Fact]
    public void Every_field_of_a_request_is_stored()
    {
        var stored = FieldsOf(RequestCodec.Decode(RequestCodec.Encode(EveryField())));

        Assert.Equal(FieldsOf(EveryField()), stored);
        // A field that is added to either type shows here, until the sample sets it and the codec keeps it.
        Assert.Empty(stored.Intersect(FieldsOf(Frontiers.Request("plain"))));
    }

    [Fact]
    public void A_request_that_is_cut_short_anywhere_is_known_to_be_damaged()
    {
        var bytes = RequestCodec.Encode(EveryField());

        Assert.All(Enumerable.Range(0, bytes.Length), length => Assert.Throws<InvalidDataException>(() => RequestCodec.Decode(bytes[..length])));
    }

    [Fact]
    public void Fingerprints_are_those_of_format_1()
    {
        var url = WebUrl.Parse("https://a.example/caf%c3%a9?b=2&a=1")!;

        Assert.Equal(
            ["bc35e7af286c0e4c556dd66b5358454f", "ce921e4470213130f9a5649f2f772f5d", "733edaf2b2bd00d80e1820619d2eb17b"],
            new[] { Fingerprint.Of(url), Fingerprint.Of(url, "POST", "q=1"u8), Fingerprint.Of(url).Salted("feed") }.Select(print => print.ToString()));
    }

    [Fact]
    public void Delivery_keys_are_those_of_format_2() =>
        Assert.Equal(
            ["00000000000000012d06800538d394c1", "00000000000000011564bfd1f45483c9"],
            new[] { null, "Product" }.Select(callback => new Fingerprint(1, 2).For(callback).ToString()));

    [Fact]
    public async Task A_job_of_format_1_resumes()
    {
        using var folder = new TempFolder();
        JobFiles.Change(folder.Path, File.ReadAllText(Repository.PathOf("tests/ScriptCrawler.Host.Tests/Jobs/format-1.sql")));
        var (location, jar) = (JobLocation.Parse(folder.Path), new CookieJar());
        Assert.Equal(1, location.Retry("shop"));

        await using var job = await location.OpenAsync(new JobOptions("shop", jar, new TestLog()));
        var claim = await job.SeedAndClaimAsync(Frontiers.Request("start"));
        await job.FinishAsync(claim, Frontiers.Emits(OutcomeKind.Done, "whole"));
        var last = await job.ClaimAsync();

        Assert.Equal("failed", claim.PathOf());
        Assert.Equal(FieldsOf(EveryFieldOfFormat1()), FieldsOf(last.Request));
        Assert.Equal(["first", "whole"], job.ItemValues());
        Assert.Equal((2, 1, "abc"), (job.Status().Items, job.Status().Open, jar.Get("http://a.example/", "session")));
    }

    private static List<string> FieldsOf(QueuedRequest request) =>
    [
        .. new object[] { request, request.Download }.SelectMany(part => part.GetType().GetProperties(Members)
            .Where(property => (property.CanWrite || property.Name == "Headers") && !NotStored.Contains(property.Name))
            .Select(property => $"{property.Name}: {TextOf(property.GetValue(part))}")),
    ];

    private static string? TextOf(object? value) => value switch
    {
        WebUrl url => url.WholeHref,
        RequestBody body => Convert.ToHexString(body.Bytes),
        PageAction action => $"{action.Kind} {action.Css} {action.Times}",
        IEnumerable list and not string => string.Join(", ", list.Cast<object>().Select(TextOf)),
        _ => value?.ToString(),
    };
}
