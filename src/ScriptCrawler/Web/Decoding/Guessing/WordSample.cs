using System.IO.Hashing;

namespace ScriptCrawler.Web.Decoding.Guessing;

/// <summary>
/// Picks different words with bytes beyond ASCII. It keeps those with the lowest hashes, so that every part of the text has
/// the same chance, a repeated word counts once, and the result is the same on every run.
/// </summary>
internal static class WordSample
{
    private const int MaxWords = 256;
    private const int MaxWordLength = 128;

    /// <summary>The words, each followed by a space.</summary>
    public static byte[] Of(Func<Stream> open)
    {
        using var stream = open();
        var words = new SortedList<ulong, byte[]>();
        var (block, word) = (new byte[32 * 1024], new byte[MaxWordLength]);
        var (length, isAscii) = (0, true);
        for (int count; (count = stream.Read(block)) > 0;)
        {
            foreach (var value in block.AsSpan(0, count))
            {
                // These bytes are never part of a multi-byte character. A long run of ASCII is no word.
                if (value is < (byte)'0' or (> (byte)'9' and < (byte)'@') || (isAscii && length == MaxWordLength / 2))
                {
                    EndWord();
                }
                if (value is >= (byte)'0' and (<= (byte)'9' or >= (byte)'@') && length < MaxWordLength)
                {
                    word[length++] = value;
                    isAscii &= value < 0x80;
                }
            }
        }
        EndWord();
        return [.. words.Values.SelectMany(kept => kept.Append((byte)' '))];

        void EndWord()
        {
            if (!isAscii)
            {
                Offer(words, word.AsSpan(0, length));
            }
            (length, isAscii) = (0, true);
        }
    }

    private static void Offer(SortedList<ulong, byte[]> words, ReadOnlySpan<byte> word)
    {
        var hash = XxHash3.HashToUInt64(word);
        if ((words.Count < MaxWords || hash < words.GetKeyAtIndex(MaxWords - 1)) && words.TryAdd(hash, word.ToArray()) && words.Count > MaxWords)
        {
            words.RemoveAt(MaxWords);
        }
    }
}
