using System.Globalization;
using System.Text;

namespace ScriptCrawler.Extraction.Values;

/// <summary>Words or phrases that each stand for a number. They are found in any letter case, with or without their accents.</summary>
internal sealed class WordList
{
    private readonly Dictionary<char, List<Entry>> byInitial = [];

    /// <summary>Adds a word, without a full stop at its end. Of two meanings, the first stays.</summary>
    public void Add(string word, int value = 0)
    {
        word = word.Trim().TrimEnd('.');
        AddSpelling(word, value);
        if (!Ascii.IsValid(word))
        {
            AddSpelling(WithoutAccents(word), value);
        }
    }

    public void AddAll(IEnumerable<string> words, int value = 0)
    {
        foreach (var word in words)
        {
            Add(word, value);
        }
    }

    /// <summary>Moves past the longest whole word that is at this position, if there is one.</summary>
    public bool TryRead(ReadOnlySpan<char> text, ref int position, out int value)
    {
        (var length, value) = (0, 0);
        if (byInitial.TryGetValue(Fold(text.At(position)), out var entries))
        {
            foreach (var entry in entries)
            {
                if (entry.Word.Length > length && IsAt(text, position, entry.Word))
                {
                    (length, value) = (entry.Word.Length, entry.Value);
                }
            }
        }

        position += length;
        return length > 0;
    }

    public bool TrySkip(ReadOnlySpan<char> text, ref int position) => TryRead(text, ref position, out _);

    private static bool IsAt(ReadOnlySpan<char> text, int position, string word)
    {
        for (var index = 1; index < word.Length; index++)
        {
            if (Fold(text.At(position + index)) != word[index])
            {
                return false;
            }
        }

        // Chinese and Japanese put no space after a word.
        var next = text.At(position + word.Length);
        return char.IsDigit(word[^1]) ? !char.IsDigit(next) : !char.IsLetter(next) || word[^1] >= '\u3000';
    }

    private static char Fold(char character) => character switch
    {
        'İ' or 'ı' => 'i',
        'ς' => 'σ',
        '’' => '\'',
        _ => char.IsWhiteSpace(character) ? ' ' : char.ToLowerInvariant(character),
    };

    private static string WithoutAccents(string word)
    {
        var plain = new StringBuilder();
        foreach (var character in word.Normalize(NormalizationForm.FormD))
        {
            if (CharUnicodeInfo.GetUnicodeCategory(character) != UnicodeCategory.NonSpacingMark)
            {
                plain.Append(character);
            }
        }

        return plain.ToString();
    }

    private void AddSpelling(string word, int value)
    {
        var letters = new char[word.Length];
        for (var index = 0; index < word.Length; index++)
        {
            letters[index] = Fold(word.AsSpan().At(index));
        }

        var folded = new string(letters);
        if (folded.Length == 0 || char.IsDigit(folded[0]))
        {
            return;
        }

        var entries = byInitial.GetValueOrDefault(folded[0]) ?? (byInitial[folded[0]] = []);
        if (!entries.Exists(entry => entry.Word == folded))
        {
            entries.Add(new Entry(folded, value));
        }
    }

    private sealed record Entry(string Word, int Value);
}
