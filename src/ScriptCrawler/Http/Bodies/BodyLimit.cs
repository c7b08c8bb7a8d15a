using System.Globalization;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Bodies;

/// <summary>How large a body may be, whether it goes to a file, and whether a larger one is cut rather than refused.</summary>
internal readonly record struct BodyLimit(long Bytes, bool ToFile = false, bool Cuts = false)
{
    private const long Megabyte = 1024 * 1024;
    private const long MaxFileSize = 64 * 1024 * Megabyte;

    // A packed file may unpack to this size, or to this many times its own.
    private const long AlwaysAllowed = 256 * Megabyte;
    private const long MaxRatio = 100;

    public static BodyLimit For(DownloadRequest request, int status, HttpOptions options, long? packedLength = null)
    {
        if (request.KeepFirst is { } kept)
        {
            return new BodyLimit(kept, Cuts: true);
        }
        if (!request.SaveToFile || status is < 200 or >= 300)
        {
            return new BodyLimit(Math.Min(options.MaxBodySize, Array.MaxLength));
        }
        var allowed = packedLength is { } packed ? Math.Clamp(packed * MaxRatio, AlwaysAllowed, MaxFileSize) : MaxFileSize;
        return new BodyLimit(Math.Max(allowed, options.MaxBodySize), ToFile: true);
    }

    public PageException Passed()
    {
        var size = Bytes < Megabyte ? $"{Bytes} bytes" : string.Create(CultureInfo.InvariantCulture, $"{(double)Bytes / Megabyte:0.#} MB");
        return new PageException("too large", $"The body is larger than the limit of {size}, unpacked. Raise MaxBodySize to take it.");
    }
}
