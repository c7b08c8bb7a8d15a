using System.Text;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Formats;
using ScriptCrawler.Web;
using ScriptCrawler.Web.Decoding;
using ScriptCrawler.Web.Decoding.Guessing;

namespace ScriptCrawler.Feeds.Reading;

/// <summary>Finds a feed's encoding, and warns if it has to guess.</summary>
internal static class FeedEncoding
{
    /// <summary>For plain text, which cannot declare its own.</summary>
    public static Encoding OfText(FeedBody body, string? contentType, ILogger log)
    {
        var marked = UnicodeText.ByStart(UnicodeText.StartOf(body.Open, 4));
        if (marked is not (null or UTF8Encoding))
        {
            return marked;
        }
        var declared = Charsets.InHeader(contentType);
        var saysWestern = declared?.WebName == "windows-1252";
        // Servers declare UTF-8 or Latin-1 for every file they have, so those two are checked against the bytes.
        if (marked is null && !saysWestern && declared is not (null or UTF8Encoding))
        {
            return declared;
        }
        var guess = EncodingGuesser.Guess(body.Open);
        if (marked is null && saysWestern && guess.FirstInvalidLine is not null)
        {
            return declared!;
        }
        return Report(guess with { Encoding = marked ?? guess.Encoding }, log, "name the encoding: CsvFeed(..., encoding: \"gbk\")");
    }

    public static Encoding OfFile(FeedBody body, string name, ILogger log)
    {
        var marked = UnicodeText.ByStart(UnicodeText.StartOf(body.Open, 4));
        if (marked is not (null or UTF8Encoding))
        {
            return marked;
        }
        var guess = EncodingGuesser.Guess(body.Open);
        return Report(guess with { Encoding = marked ?? guess.Encoding }, log, "save it as UTF-8", name);
    }

    public static Encoding OfXml(FeedBody body, string? contentType, ILogger log) =>
        UnicodeText.ByStart(UnicodeText.StartOf(body.Open, 4))
        ?? Charsets.InHeader(contentType)
        ?? DeclaredEncoding.In(body.Prolog)
        ?? Report(EncodingGuesser.Guess(() => new UpToDamage(body.Open())), log, "add the charset to its Content-Type in a middleware");

    private static Encoding Report(EncodingGuess guess, ILogger log, string remedy, string subject = "The feed")
    {
        if (guess is { FirstInvalidLine: { } line, Encoding: UTF8Encoding })
        {
            log.LogWarning("{Subject} is UTF-8 but for some bytes, the first on line {Line}. They are read as U+FFFD.", subject, line);
        }
        else if (guess.FirstInvalidLine is not null)
        {
            log.LogWarning(
                "{Subject} is not UTF-8 (line {Line}) and names no other charset, so it is read as {Encoding}, which is a guess. If that garbles it, {Remedy}.",
                subject, guess.FirstInvalidLine, guess.Encoding.WebName, remedy);
        }
        return guess.Encoding;
    }

    /// <summary>Ends where the data is damaged or too large. The parser reports that later, after the entries before it.</summary>
    private sealed class UpToDamage(Stream source) : ForwardStream
    {
        private bool isDamaged;

        public override int Read(Span<byte> buffer)
        {
            try
            {
                return isDamaged ? 0 : source.Read(buffer);
            }
            catch (Exception error) when (error is InvalidDataException or PageException)
            {
                isDamaged = true;
                return 0;
            }
        }

        protected override void Dispose(bool disposing)
        {
            source.Dispose();
            base.Dispose(disposing);
        }
    }
}
