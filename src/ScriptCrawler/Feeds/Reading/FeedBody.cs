using System.Text;
using System.Xml;
using ScriptCrawler.Formats;
using ScriptCrawler.Web;
using ScriptCrawler.Web.Compression;

namespace ScriptCrawler.Feeds.Reading;

/// <summary>A downloaded feed or sitemap, which can be read from its start again and again, unpacked.</summary>
/// <param name="noun">What messages call it, such as "CSV feed".</param>
/// <param name="maxLength">The most that it may unpack to.</param>
internal sealed class FeedBody(Stream body, string noun, long maxLength)
{
    private const int MaxLayers = 3;
    private int? layers;
    private string? start;

    /// <summary>The first text, without leading white space. It is right for ASCII in any encoding.</summary>
    public string Start => start ??= ReadStart();

    /// <summary>What comes before the root, if the body is XML.</summary>
    public XmlProlog Prolog => field ??= ReadProlog();

    /// <summary>One layer of gzip shrinks data about 1,000 times at most, so only a bomb of several layers passes this.</summary>
    public static FeedBody OfAnySize(Stream body, string noun) => new(body, noun, Math.Max(1L << 30, body.Length * 1100));

    /// <summary>Disposing the result leaves the body open. Only the latest result may be read.</summary>
    public Stream Open() => OpenLayers(layers ??= CountLayers());

    /// <summary>Refuses what servers send in a feed's place, by name.</summary>
    public void RefuseOtherKinds(bool expectsXml = false)
    {
        // Text may have HTML in it without being a page.
        if (Start.StartsWith('<') ? Prolog.IsHtml : expectsXml && Start is [not ('{' or '['), ..] && Prolog is { IsHtml: true, Root: not null })
        {
            throw WrongKind($"{HtmlPage.Describe(Start)}. It may be an error or a login page; look at it with `scriptcrawl fetch`");
        }
        var other = Start switch
        {
            ['P', 'K', '\x03', '\x04', ..] => "a zip file or an Excel workbook",
            ['%', 'P', 'D', 'F', '-', ..] => "a PDF file",
            ['Ð', 'Ï', '\x11', 'à', ..] => "an old Excel or Word file",
            ['{', ..] or ['[', ..] when Start.TrimStart('[', '{', ' ', '\t', '\r', '\n').StartsWith('"') => "JSON. Read it with Start and page.Json()",
            _ => null,
        };
        if (other is not null)
        {
            throw WrongKind(other);
        }
    }

    public PageException WrongKind(string other) => new($"not a {noun.Split(' ')[^1]}", $"The {noun} turns out to be {other}.");

    /// <summary>Passes the entries on, and turns a fault in the data into a <see cref="PageException"/>.</summary>
    public IEnumerable<T> Guard<T>(IEnumerable<T> entries)
    {
        using var reading = entries.GetEnumerator();
        while (MoveNext(reading))
        {
            yield return reading.Current;
        }
    }

    private bool MoveNext<T>(IEnumerator<T> reading)
    {
        try
        {
            return reading.MoveNext();
        }
        catch (Exception error) when (error is XmlException or InvalidDataException)
        {
            throw new PageException($"broken {noun}", $"The {noun} is broken: {error.Message.TrimEnd('.')}.", error);
        }
    }

    private LimitedStream OpenLayers(int count)
    {
        var tooLarge = $"The {noun} is over {maxLength >> 20} MB when unpacked, which is more than a real one can be.";
        if (count > 0)
        {
            return new LimitedStream(DecompressingStream.Gzip(() => OpenLayers(count - 1)), maxLength, tooLarge);
        }
        body.Position = 0;
        return new LimitedStream(body, maxLength, tooLarge, ownsSource: false);
    }

    private int CountLayers()
    {
        var count = 0;
        while (WholeGzip.StartsAt(UnicodeText.StartOf(() => OpenLayers(count), 2)))
        {
            if (++count > MaxLayers)
            {
                throw new InvalidDataException($"it is packed more than {MaxLayers} times");
            }
        }
        return count;
    }

    private string ReadStart()
    {
        var bytes = UnicodeText.StartOf(Open, 4096);
        return (UnicodeText.ByStart(bytes) ?? Encoding.Latin1).GetString(bytes).TrimStart('\uFEFF', ' ', '\t', '\r', '\n');
    }

    private XmlProlog ReadProlog()
    {
        var encoding = UnicodeText.ByStart(UnicodeText.StartOf(Open, 4)) ?? Encoding.Latin1;
        using var text = new StreamReader(Open(), encoding);
        return XmlProlog.Read(text, out _);
    }
}
