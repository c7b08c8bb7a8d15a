using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace ScriptCrawler.Web.Decoding.Guessing;

/// <param name="FirstInvalidLine">The line of the first byte that is not UTF-8; null if all are.</param>
internal readonly record struct EncodingGuess(Encoding Encoding, long? FirstInvalidLine);

/// <summary>Finds the encoding of text that declares none, from all of its bytes and in flat memory.</summary>
internal static class EncodingGuesser
{
    public static Encoding Guess(ReadOnlySpan<byte> body)
    {
        if (Utf8.IsValid(body) && !SwitchesToJapanese(body))
        {
            return WebEncodings.Utf8;
        }
        var copy = body.ToArray();
        return Guess(() => new MemoryStream(copy, writable: false)).Encoding;
    }

    /// <param name="open">Is called a second time if the text is not UTF-8.</param>
    public static EncodingGuess Guess(Func<Stream> open)
    {
        var (valid, invalid, line, hasJapaneseEscape) = CountUtf8(open);
        if (valid + invalid == 0 && hasJapaneseEscape)
        {
            return new EncodingGuess(WebEncodings.Named("iso-2022-jp"), null);
        }
        // In a legacy encoding, a valid UTF-8 sequence is an accident, and invalid ones far outnumber them.
        var encoding = valid >= invalid ? WebEncodings.Utf8 : LegacyEncodings.BestFor(WordSample.Of(open));
        return new EncodingGuess(encoding, invalid > 0 ? line : null);
    }

    // ISO-2022-JP is all ASCII bytes, and shows only by its escape sequences.
    private static bool SwitchesToJapanese(ReadOnlySpan<byte> bytes) => bytes.IndexOf("\e$B"u8) >= 0;

    /// <summary>Counts the valid and the invalid sequences beyond ASCII, and the lines up to the first invalid one.</summary>
    private static (long Valid, long Invalid, long Line, bool HasJapaneseEscape) CountUtf8(Func<Stream> open)
    {
        using var stream = open();
        var block = new byte[32 * 1024];
        var (valid, invalid, line, hasJapaneseEscape) = (0L, 0L, 1L, false);
        for (var (kept, isLast) = (0, false); !isLast;)
        {
            var length = kept + stream.ReadAtLeast(block.AsSpan(kept), block.Length - kept, throwOnEndOfStream: false);
            isLast = length < block.Length;
            var rest = block.AsSpan(0, length);
            hasJapaneseEscape |= SwitchesToJapanese(rest);
            while (!rest.IsEmpty)
            {
                var ascii = rest.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and var next ? next : rest.Length;
                line += invalid == 0 ? rest[..ascii].Count((byte)'\n') : 0;
                rest = rest[ascii..];
                while (rest is [>= 0x80, ..] && (isLast || rest.Length >= 4))
                {
                    _ = Rune.DecodeFromUtf8(rest, out _, out var used) == OperationStatus.Done ? valid++ : invalid++;
                    rest = rest[used..];
                }
                if (rest is [>= 0x80, ..])
                {
                    // The character may go on in the next block.
                    break;
                }
            }
            rest.CopyTo(block);
            kept = rest.Length;
        }
        return (valid, invalid, line, hasJapaneseEscape);
    }
}
