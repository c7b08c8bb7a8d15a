namespace ScriptCrawler.Spiders.Routing;

/// <summary>File name endings, in any letter case, with or without their dot.</summary>
internal sealed class FileExtensions(IEnumerable<string> extensions)
{
    private readonly HashSet<string> endings = new(extensions.Select(extension => extension.TrimStart('*', '.')), StringComparer.OrdinalIgnoreCase);

    /// <summary>Media, archives, office files, programs and a page's assets: never a page to read.</summary>
    public static FileExtensions NotPages { get; } = new((
        "ai avif bmp eps gif heic ico jpeg jpg png ps psd svg svgz tif tiff webp " +
        "aac aiff flac m4a mid mp3 oga ogg opus wav wma " +
        "3gp asf avi flv m4v mkv mov mp4 mpeg mpg ogv swf webm wmv " +
        "7z bz2 gz lz rar tar tbz2 tgz xz zip zst " +
        "doc docm docx epub mobi odg odp ods odt pdf pps ppsx ppt pptx rtf xls xlsm xlsx " +
        "apk bin deb dmg exe iso jar msi pkg rpm whl " +
        "css eot otf ttf woff woff2").Split(' '));

    public bool EndsPath(ReadOnlySpan<char> path)
    {
        var lookup = endings.GetAlternateLookup<ReadOnlySpan<char>>();
        var name = path[(path.LastIndexOf('/') + 1)..];
        // Every dot is tried, so that an ending may have two parts, like tar.gz.
        for (int dot; (dot = name.IndexOf('.')) >= 0;)
        {
            name = name[(dot + 1)..];
            if (lookup.Contains(name))
            {
                return true;
            }
        }
        return false;
    }
}
