using System.Globalization;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Middleware;

/// <summary>Offers gzip, deflate, Brotli and Zstandard, and unpacks the answer within the size limit.</summary>
internal sealed class DecompressionMiddleware(HttpOptions options) : IDownloadMiddleware
{
    private const int MaxLayers = 5;

    public async Task<DownloadResult> DownloadAsync(DownloadRequest request, DownloadStep next, CancellationToken cancellation)
    {
        if (request.Render)
        {
            return await next(request, cancellation);
        }

        // A part of a packed body could not be unpacked.
        request.Headers["Accept-Encoding"] ??= request.Header("Range") is null ? "gzip, deflate, br, zstd" : "identity";
        var result = await next(request, cancellation);
        if (result is not DownloadResponse response || response.Headers["Content-Encoding"] is not { } header || response.Length == 0)
        {
            return result;
        }
        var codings = header.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries);
        if (codings.Length > MaxLayers)
        {
            throw new PageException("bad compression", $"The body is packed {codings.Length} times over; the limit is {MaxLayers}.");
        }
        var limit = BodyLimit.For(request, response.Status, options, packedLength: response.Length);
        for (var layer = codings.Length - 1; layer >= 0; layer--)
        {
            response = await UnpackAsync(request, response, codings[layer], limit, cancellation);
        }
        response.Headers.Remove("Content-Encoding");
        response.Headers["Content-Length"] = response.Length.ToString(CultureInfo.InvariantCulture);
        return response;
    }

    private static async Task<DownloadResponse> UnpackAsync(
        DownloadRequest request, DownloadResponse packed, string coding, BodyLimit limit, CancellationToken cancellation)
    {
        await using var decompressor = Decompressors.Open(coding, packed.OpenBody);
        if (decompressor is null)
        {
            return packed;
        }
        try
        {
            return await new BodyReader(request, limit).ReadAsync(new ResponseHead(packed.Target, packed.Status, packed.Headers), decompressor, null, cancellation);
        }
        catch (Exception error) when (Decompressors.IsDamage(error))
        {
            throw new PageException("bad compression", $"The {coding} body is cut short or damaged.", error) { IsTransient = true };
        }
    }
}
