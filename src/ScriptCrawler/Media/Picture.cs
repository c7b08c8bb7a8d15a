using ScriptCrawler.Web;
using SkiaSharp;

namespace ScriptCrawler.Media;

/// <summary>An image file. Opening it reads only its header; sizes are those that a viewer shows, after EXIF orientation.</summary>
internal sealed class Picture : IDisposable
{
    public const long MaxPixels = 64_000_000;
    private readonly SKCodec codec;
    private readonly SKEncodedOrigin origin;
    private SKBitmap? pixels;

    private Picture(SKCodec codec, string path)
    {
        this.codec = codec;
        origin = codec.EncodedFormat == SKEncodedImageFormat.Png ? PngOrientation.Read(path) : codec.EncodedOrigin;
        Size = IsOnItsSide ? (codec.Info.Height, codec.Info.Width) : (codec.Info.Width, codec.Info.Height);
    }

    public static IEnumerable<string> Extensions => [".jpg", ".png", ".gif", ".webp", ".bmp", ".ico"];

    public (int Width, int Height) Size { get; }

    public string Extension => codec.EncodedFormat == SKEncodedImageFormat.Jpeg ? ".jpg" : "." + codec.EncodedFormat.ToString().ToLowerInvariant();

    private bool IsOnItsSide => origin >= SKEncodedOrigin.LeftTop;

    public static Picture Open(string path)
    {
        var picture = TryOpen(path);
        if (picture is not null && Extensions.Contains(picture.Extension))
        {
            return picture;
        }
        picture?.Dispose();
        throw new PageException("not an image", "It is not a JPEG, PNG, GIF, WebP, BMP or ICO image. Files() takes any other kind.");
    }

    public static (int Width, int Height)? SizeOf(string path)
    {
        using var picture = File.Exists(path) ? TryOpen(path) : null;
        return picture?.Size;
    }

    /// <summary>The size that fits the box and keeps the proportions. A small image is not enlarged.</summary>
    public (int Width, int Height) SizeWithin((int Width, int Height) box)
    {
        var scale = ScaleFor(box);
        return (Math.Max(1, (int)Math.Round(Size.Width * scale)), Math.Max(1, (int)Math.Round(Size.Height * scale)));
    }

    /// <summary>Reads all of the image once, at no more than the size that the thumbnails need where its format allows.</summary>
    public void Decode(IEnumerable<(int Width, int Height)> boxes)
    {
        if (pixels is not null)
        {
            return;
        }
        if ((long)Size.Width * Size.Height > MaxPixels)
        {
            throw new PageException("image too large", $"The image is {Size.Width}x{Size.Height}, over the limit of 64 million pixels. Files() takes it unchecked.");
        }
        var size = codec.GetScaledDimensions((float)Math.Clamp(2 * boxes.Select(ScaleFor).DefaultIfEmpty().Max(), 0.125, 1));
        using var colours = SKColorSpace.CreateSrgb();
        var layout = new SKImageInfo(size.Width, size.Height, SKColorType.Rgba8888, SKAlphaType.Premul, colours);
        pixels = new SKBitmap(layout);
        if (codec.GetPixels(layout, pixels.GetPixels()) != SKCodecResult.Success)
        {
            throw new PageException("broken image", "The image is damaged or cut short.");
        }
        // An image made from an immutable bitmap shares its pixels.
        pixels.SetImmutable();
    }

    /// <summary>An upright JPEG of the decoded image, on white.</summary>
    public byte[] Thumbnail((int Width, int Height) box)
    {
        var (width, height) = SizeWithin(box);
        using var small = new SKBitmap(width, height, isOpaque: true);
        using (var canvas = new SKCanvas(small))
        using (var image = SKImage.FromBitmap(pixels))
        {
            canvas.Clear(SKColors.White);
            canvas.SetMatrix(Upright(width, height));
            var area = IsOnItsSide ? SKRect.Create(height, width) : SKRect.Create(width, height);
            canvas.DrawImage(image, area, new SKSamplingOptions(SKFilterMode.Linear, SKMipmapMode.Linear));
        }
        using var jpeg = small.Encode(SKEncodedImageFormat.Jpeg, quality: 85);
        return jpeg.ToArray();
    }

    public void Dispose()
    {
        pixels?.Dispose();
        codec.Dispose();
    }

    // The codec owns the stream. Sharing it for deletion lets the file be renamed on Windows while it is open.
    private static Picture? TryOpen(string path)
    {
        var stream = SharedFiles.OpenRead(path);
        if (SKCodec.Create(new SKManagedStream(stream, disposeManagedStream: true)) is { } codec)
        {
            return new Picture(codec, path);
        }
        stream.Dispose();
        return null;
    }

    private double ScaleFor((int Width, int Height) box) => Math.Min(1, Math.Min((double)box.Width / Size.Width, (double)box.Height / Size.Height));

    private SKMatrix Upright(int width, int height) => origin switch
    {
        SKEncodedOrigin.TopRight => new(-1, 0, width, 0, 1, 0, 0, 0, 1),
        SKEncodedOrigin.BottomRight => new(-1, 0, width, 0, -1, height, 0, 0, 1),
        SKEncodedOrigin.BottomLeft => new(1, 0, 0, 0, -1, height, 0, 0, 1),
        SKEncodedOrigin.LeftTop => new(0, 1, 0, 1, 0, 0, 0, 0, 1),
        SKEncodedOrigin.RightTop => new(0, -1, width, 1, 0, 0, 0, 0, 1),
        SKEncodedOrigin.RightBottom => new(0, -1, width, -1, 0, height, 0, 0, 1),
        SKEncodedOrigin.LeftBottom => new(0, 1, 0, -1, 0, height, 0, 0, 1),
        _ => SKMatrix.Identity,
    };
}
