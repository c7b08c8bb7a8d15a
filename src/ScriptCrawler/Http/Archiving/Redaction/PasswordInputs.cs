using System.Collections.Concurrent;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace ScriptCrawler.Http.Archiving.Redaction;

/// <summary>The names of the password boxes on the pages so far, since a site may call them anything. Thread-safe.</summary>
internal sealed partial class PasswordInputs
{
    private const int MostNames = 10_000;
    private const int LongestTag = 2048;
    private readonly ConcurrentDictionary<string, bool> names = new();

    public bool Contains(string name) => names.ContainsKey(name);

    public void FindIn(ReadOnlySpan<byte> page)
    {
        FindIn(page, "assword"u8);
        FindIn(page, "ASSWORD"u8);
    }

    [GeneratedRegex("""^<input(?=[^>]*\stype\s*=\s*["']?password)[^>]*\sname\s*=\s*(?:"(?<name>[^"]*)|'(?<name>[^']*)|(?<name>[^\s>]+))""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Input();

    // Searching for the word costs far less than parsing every page.
    private void FindIn(ReadOnlySpan<byte> page, ReadOnlySpan<byte> word)
    {
        while (page.IndexOf(word) is >= 0 and var at)
        {
            if (page[..at].LastIndexOf((byte)'<') is >= 0 and var start && page[start..] is [_, (byte)'i' or (byte)'I', ..] tag
                && Input().Match(Encoding.UTF8.GetString(tag[..Math.Min(tag.Length, LongestTag)])) is { Success: true } input
                && names.Count < MostNames)
            {
                names[WebUtility.HtmlDecode(input.Groups["name"].Value)] = true;
            }
            page = page[(at + word.Length)..];
        }
    }
}
