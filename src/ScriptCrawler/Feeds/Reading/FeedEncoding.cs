using System.Text;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Formats;
using ScriptCrawler.Web;

namespace ScriptCrawler.Feeds.Reading;

/// <summary>The encoding of plain text, which cannot declare its own.</summary>
internal static class FeedEncoding
{
    private const string Western = "windows-1252";

    public static Encoding Of(FeedBody body, string? contentType, ILogger log)
    {
        var marked = UnicodeText.ByStart(UnicodeText.StartOf(body.Open, 4));
        if (marked is not (null or UTF8Encoding))
        {
            return marked;
        }
        var declared = Charsets.LabelIn(contentType) is { } label ? Charsets.ForLabel(label) : null;
        var hasMark = marked is not null;
        var saysWestern = declared?.WebName == Western;
        // Servers declare UTF-8 or Latin-1 for every file they have, so those two are checked against the bytes.
        if (!hasMark && !saysWestern && declared is not (null or UTF8Encoding))
        {
            return declared;
        }
        var (valid, invalid, line) = CountUtf8(body);
        if (invalid == 0)
        {
            return Encoding.UTF8;
        }
        if (!hasMark && saysWestern)
        {
            return declared!;
        }
        if (hasMark || valid > invalid)
        {
            log.LogWarning("The feed is UTF-8 but for some bytes, the first on line {Line}. They are read as U+FFFD.", line);
            return Encoding.UTF8;
        }
        log.LogWarning(
            "The feed is not UTF-8 (line {Line}) and its server names no other charset, so it is read as windows-1252. If that garbles it, name the encoding: CsvFeed(..., encoding: \"gbk\").",
            line);
        return Charsets.ForLabel(Western)!;
    }

    // Characters beyond ASCII that are good UTF-8, those that are not, and the line of the first bad one.
    private static (long Valid, long Invalid, long Line) CountUtf8(FeedBody body)
    {
        // A character that is reserved never to appear in text marks the bad bytes, since U+FFFD itself may be in the feed.
        const char Bad = '\uFFFF';
        var utf8 = Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new DecoderReplacementFallback($"{Bad}"));
        using var text = new StreamReader(body.Open(), utf8, detectEncodingFromByteOrderMarks: false, bufferSize: 64 * 1024);
        long valid = 0, invalid = 0, line = 1;
        var buffer = new char[16 * 1024];
        for (int count; (count = text.Read(buffer)) > 0;)
        {
            var block = buffer.AsSpan(0, count);
            if (invalid == 0)
            {
                line += block[..(block.IndexOf(Bad) is >= 0 and var first ? first : count)].Count('\n');
            }
            for (int next; (next = block.IndexOfAnyInRange('\x80', Bad)) >= 0; block = block[(next + 1)..])
            {
                _ = block[next] == Bad ? invalid++ : valid++;
            }
        }
        return (valid, invalid, line);
    }
}
