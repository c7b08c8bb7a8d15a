using ScriptCrawler.Web;

namespace ScriptCrawler.Media;

/// <summary>Images: checked by decoding them, stored as they come, and given thumbnails.</summary>
internal sealed class ImageFiles(MediaFolder folder, int minWidth, int minHeight, IReadOnlyDictionary<string, (int Width, int Height)> thumbnails) : IMediaKind
{
    // A decoded image can take hundreds of megabytes, so the whole process decodes two at a time.
    private static readonly SemaphoreSlim Decoders = new(2);

    public string Noun => "image";

    public IEnumerable<string> ExtensionsFor(WebUrl url) => Picture.Extensions;

    public async Task AcceptAsync(WebUrl url, DownloadedFile file, bool isNew, Func<string, string> store)
    {
        await Decoders.WaitAsync();
        try
        {
            await Task.Run(() => Accept(file.Path, isNew, store));
        }
        finally
        {
            Decoders.Release();
        }
    }

    private void Accept(string path, bool isNew, Func<string, string> store)
    {
        using var picture = Picture.Open(path);
        if (picture.Size.Width < minWidth || picture.Size.Height < minHeight)
        {
            throw new PageException("image too small", $"The image is {picture.Size.Width}x{picture.Size.Height}, under the minimum of {minWidth}x{minHeight}.");
        }
        if (isNew)
        {
            picture.Decode(thumbnails.Values);
        }
        var stored = store(picture.Extension);
        foreach (var (name, box) in thumbnails)
        {
            var thumbnail = MediaFolder.ThumbnailPath(name, stored);
            if (isNew || Picture.SizeOf(folder.FullPathOf(thumbnail)) != picture.SizeWithin(box))
            {
                picture.Decode(thumbnails.Values);
                folder.Write(thumbnail, picture.Thumbnail(box));
            }
        }
    }
}
