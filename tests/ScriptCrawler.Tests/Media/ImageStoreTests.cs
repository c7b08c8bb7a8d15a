using System.IO.Hashing;
using ScriptCrawler.Media;
using SkiaSharp;

namespace ScriptCrawler.Tests.Media;

public class ImageStoreTests : MediaTest
{
    [Theory]
    [InlineData(SKEncodedImageFormat.Png, ".png")]
    [InlineData(SKEncodedImageFormat.Jpeg, ".jpg")]
    [InlineData(SKEncodedImageFormat.Webp, ".webp")]
    public async Task An_image_is_stored_as_it_came_under_its_real_type_with_thumbnails(SKEncodedImageFormat format, string extension)
    {
        Bodies["/a.gif"] = Image(400, 200, format);

        var image = (await ResultsAsync(Store(), new { ImageUrls = "a.gif" }))[0];

        Assert.EndsWith(extension, PathOf(image));
        Assert.Equal(Bodies["/a.gif"], File.ReadAllBytes(PathOf(image)));
        Assert.Equal([(string)image["path"], $"thumbs/small/{Path.GetFileNameWithoutExtension(PathOf(image))}.jpg"], Stored);
        Assert.Equal((40, 20), Picture.SizeOf(Path.Combine(Root, Stored[1])));
    }

    [Fact]
    public async Task What_is_not_a_whole_image_of_the_right_size_is_left_out()
    {
        Bodies["/html"] = "<html>Not found</html>"u8.ToArray();
        Bodies["/empty"] = [];
        Bodies["/cut.png"] = Image(400, 200, SKEncodedImageFormat.Png)[..^200];
        Bodies["/cut.jpg"] = Image(400, 200, SKEncodedImageFormat.Jpeg)[..^400];
        Bodies["/small"] = Image(400, 9, SKEncodedImageFormat.Png);
        var huge = Bodies["/huge"] = Image(16, 16, SKEncodedImageFormat.Jpeg);
        huge.AsSpan(huge.AsSpan().IndexOf<byte>([0xFF, 0xC0]) + 5, 4).Fill(0x70);

        Assert.Empty(await ResultsAsync(Store(), new { image_urls = Bodies.Keys }));

        Assert.Empty(Stored);
        Assert.Contains("/html is left out. It is not a JPEG", Log.Text);
        Assert.Contains("/cut.png is left out. The image is damaged", Log.Text);
        Assert.Contains("400x9, under the minimum of 10x10", Log.Text);
        Assert.Contains("28784x28784, over the limit", Log.Text);
    }

    [Theory]
    [InlineData(1, 40, 20, 2, 2)]
    [InlineData(2, 40, 20, 37, 2)]
    [InlineData(3, 40, 20, 37, 17)]
    [InlineData(4, 40, 20, 2, 17)]
    [InlineData(5, 20, 40, 2, 2)]
    [InlineData(6, 20, 40, 17, 2)]
    [InlineData(7, 20, 40, 17, 37)]
    [InlineData(8, 20, 40, 2, 37)]
    public async Task A_thumbnail_is_upright(byte orientation, int width, int height, int cornerX, int cornerY)
    {
        byte[] exif = [0xFF, 0xE1, 0, 34, .. "Exif\0\0MM\0*"u8, 0, 0, 0, 8, 0, 1, 0x01, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0, 0, 0, 0, 0];
        var jpeg = Image(400, 200, SKEncodedImageFormat.Jpeg);
        Bodies["/a"] = [.. jpeg[..2], .. exif, .. jpeg[2..]];

        await ResultsAsync(Store(), new { image_urls = "a" });

        using var thumbnail = SKBitmap.Decode(Path.Combine(Root, Stored[1]));
        Assert.Equal((width, height), (thumbnail.Width, thumbnail.Height));
        Assert.InRange(thumbnail.GetPixel(cornerX, cornerY).Green, 0, 60);
        Assert.InRange(thumbnail.GetPixel(width - 1 - cornerX, cornerY).Green, 200, 255);
    }

    [Theory]
    [InlineData("4D4D002A000000080001011200030000000100060000", 20, 40)]
    [InlineData("49492A00080000000100120103000100000008000000", 20, 40)]
    [InlineData("4D4D002AFFFFFFFF", 40, 20)]
    [InlineData("", 40, 20)]
    public async Task A_PNG_is_turned_as_its_EXIF_data_says(string exif, int width, int height)
    {
        const int HeaderLength = 33;
        var png = Image(400, 200, SKEncodedImageFormat.Png);
        byte[] chunk = [.. "eXIf"u8, .. Convert.FromHexString(exif)];
        Bodies["/a"] = [.. png[..HeaderLength], 0, 0, 0, (byte)(exif.Length / 2), .. chunk, .. Enumerable.Reverse(Crc32.Hash(chunk)), .. png[HeaderLength..]];

        await ResultsAsync(Store(), new { image_urls = "a" });

        Assert.Equal((width, height), Picture.SizeOf(Path.Combine(Root, Stored[1])));
    }

    [Fact]
    public async Task A_fresh_image_gets_the_thumbnails_of_new_settings_without_a_download()
    {
        Bodies["/a"] = Image(400, 200, SKEncodedImageFormat.Png);
        await ResultsAsync(Store(), new { image_urls = "a" }, "cover.png");

        var again = await ResultsAsync(Store(thumbnail: 900), new { image_urls = "a" }, "cover.png");

        Assert.Equal("uptodate", (string)again[0]["status"]);
        Assert.Single(Fetched);
        Assert.Equal((400, 200), Picture.SizeOf(Path.Combine(Root, "thumbs/small/cover.png.jpg")));
    }

    // White, with a black quarter at the top left.
    private static byte[] Image(int width, int height, SKEncodedImageFormat format)
    {
        using var bitmap = new SKBitmap(width, height);
        bitmap.Erase(SKColors.White);
        bitmap.Erase(SKColors.Black, new SKRectI(0, 0, width / 2, height / 2));
        using var data = bitmap.Encode(format, 90);
        return data.ToArray();
    }

    private MediaStore Store(int thumbnail = 40) =>
        MediaStore.ForImages(Root, TimeSpan.FromDays(1), 10, 10, new Dictionary<string, (int, int)> { ["small"] = (thumbnail, thumbnail) });
}
