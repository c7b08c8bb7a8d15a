using System.Buffers.Binary;
using ScriptCrawler.Web;
using SkiaSharp;

namespace ScriptCrawler.Media;

/// <summary>Reads the EXIF orientation of a PNG file. Skia reads it for JPEG and WebP only.</summary>
internal static class PngOrientation
{
    private const int SignatureLength = 8;
    private const int ChecksumLength = 4;
    private const int MaxExifLength = 64 * 1024;
    private const int OrientationTag = 0x0112;
    private const int EntryLength = 12;

    public static SKEncodedOrigin Read(string path)
    {
        using var file = SharedFiles.OpenRead(path);
        file.Position = SignatureLength;
        Span<byte> head = stackalloc byte[8];
        // As in browsers, EXIF data counts only before the pixels.
        while (file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) == head.Length && !head.EndsWith("IDAT"u8))
        {
            long length = BinaryPrimitives.ReadUInt32BigEndian(head);
            if (head.EndsWith("eXIf"u8))
            {
                var exif = new byte[Math.Min(length, MaxExifLength)];
                return InExif(exif[..file.ReadAtLeast(exif, exif.Length, throwOnEndOfStream: false)]);
            }
            file.Position += length + ChecksumLength;
        }
        return SKEncodedOrigin.TopLeft;
    }

    private static SKEncodedOrigin InExif(byte[] exif)
    {
        var directory = Number(4, 4);
        for (var entry = 0; entry < Number(directory, 2); entry++)
        {
            var start = directory + 2 + (entry * EntryLength);
            if (Number(start, 2) == OrientationTag && Number(start + 8, 2) is >= 1 and <= 8 and var orientation)
            {
                return (SKEncodedOrigin)orientation;
            }
        }
        return SKEncodedOrigin.TopLeft;

        // Data that is cut short reads as 0. "II" at the start means that the low byte comes first.
        long Number(long start, int length) => start + length > exif.Length ? 0
            : Enumerable.Range(0, length).Sum(place => (long)exif[start + place] << (8 * (exif[0] == 'I' ? place : length - 1 - place)));
    }
}
