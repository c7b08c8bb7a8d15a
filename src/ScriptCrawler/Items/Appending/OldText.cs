using System.Text;
using ScriptCrawler.Formats;

namespace ScriptCrawler.Items.Appending;

/// <summary>An existing text file, which is copied character for character around what is added to it.</summary>
internal sealed class OldText
{
    private const char ByteOrderMark = '\uFEFF';
    private readonly Func<Stream> open;

    /// <param name="legacy">The code page that the file itself declares, if it does.</param>
    /// <param name="cure">How to get the file into UTF-8.</param>
    public OldText(Func<Stream> open, Encoding? legacy = null, string cure = "Save it as UTF-8")
    {
        this.open = open;
        // Guessing a code page wrongly would leave a file in two encodings.
        Encoding = legacy ?? UnicodeText.Detect(open)?.CodePage switch
        {
            null => throw new InvalidDataException($"it is not UTF-8 or UTF-16 text. {cure}"),
            1200 => new UnicodeEncoding(bigEndian: false, byteOrderMark: false),
            1201 => new UnicodeEncoding(bigEndian: true, byteOrderMark: false),
            12000 => new UTF32Encoding(bigEndian: false, byteOrderMark: false),
            12001 => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            _ => new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        };
        using var text = OpenWithMark();
        HasByteOrderMark = text.Peek() == ByteOrderMark;
        int next;
        while ((next = text.Read()) is >= 0 and not ('\r' or '\n'))
        {
        }
        NewLine = next switch { '\n' => "\n", '\r' => text.Read() == '\n' ? "\r\n" : "\r", _ => null };
    }

    /// <summary>It writes no byte-order mark of its own.</summary>
    public Encoding Encoding { get; }

    public bool HasByteOrderMark { get; }

    /// <summary>How the first line ends; null if there is only one.</summary>
    public string? NewLine { get; }

    /// <summary>Whether a file holds only white space, as an empty one that an editor has saved does.</summary>
    public static bool IsBlank(Func<Stream> open)
    {
        using var text = new StreamReader(open());
        int next;
        do
        {
            next = text.Read();
        }
        while (next >= 0 && char.IsWhiteSpace((char)next));
        return next < 0;
    }

    /// <summary>The text after any byte-order mark. Positions count characters from there.</summary>
    public StreamReader Open()
    {
        var text = OpenWithMark();
        if (HasByteOrderMark)
        {
            text.Read();
        }
        return text;
    }

    /// <summary>A writer in the file's encoding, which has written the byte-order mark if one is wanted.</summary>
    public StreamWriter StartCopy(Stream output, bool addMark = false)
    {
        var writer = new StreamWriter(output, Encoding, bufferSize: 16 * 1024, leaveOpen: true);
        if (HasByteOrderMark || addMark)
        {
            writer.Write(ByteOrderMark);
        }
        return writer;
    }

    /// <summary>Where the white space before the last <paramref name="mark"/> starts.</summary>
    /// <param name="skip">How many marks at the end of the file do not count.</param>
    public long PositionBeforeLast(char mark, int skip = 0)
    {
        var found = new Queue<long>();
        using var text = Open();
        var block = new char[16 * 1024];
        long position = 0, textEnd = 0;
        for (int count; (count = text.Read(block)) > 0;)
        {
            foreach (var next in block.AsSpan(0, count))
            {
                if (next == mark)
                {
                    found.Enqueue(textEnd);
                    if (found.Count > skip + 1)
                    {
                        found.Dequeue();
                    }
                }
                position++;
                textEnd = next is ' ' or '\t' or '\r' or '\n' ? textEnd : position;
            }
        }
        return found.Peek();
    }

    /// <summary>Copies the file, with what <paramref name="insert"/> writes in the place of <paramref name="removed"/> characters.</summary>
    public void Splice(Stream output, long position, int removed, Action<StreamWriter> insert)
    {
        using var text = Open();
        using var copy = StartCopy(output);
        Copy(text, copy, position);
        insert(copy);
        Copy(text, TextWriter.Null, removed);
        Copy(text, copy, long.MaxValue);
    }

    private static void Copy(TextReader from, TextWriter to, long length)
    {
        var block = new char[16 * 1024];
        for (int count; length > 0 && (count = from.Read(block, 0, (int)Math.Min(block.Length, length))) > 0; length -= count)
        {
            to.Write(block, 0, count);
        }
    }

    private StreamReader OpenWithMark() => new(open(), Encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 16 * 1024);
}
