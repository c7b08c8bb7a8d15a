using System.Text;
using ScriptCrawler.Web.Urls;

namespace ScriptCrawler.Http.Robots;

/// <summary>One Allow or Disallow rule. Each piece between wildcards is looked for once, so matching never backtracks.</summary>
internal sealed class RobotsPattern
{
    private readonly string[] pieces;
    private readonly bool isAnchored;

    /// <param name="text">The rule's bytes, one character each.</param>
    public RobotsPattern(string text, bool allows)
    {
        Allows = allows;
        isAnchored = text.EndsWith('$');
        var pattern = Normalize(isAnchored ? text[..^1] : text, keepsWildcards: true);
        pieces = pattern.Split('*');
        Length = pattern.Length + (isAnchored ? 1 : 0);
    }

    public bool Allows { get; }

    /// <summary>Of two rules that match, the longer wins.</summary>
    public int Length { get; }

    /// <summary>One spelling for all that RFC 9309 counts as equal: an escape is decoded unless that would make a delimiter.</summary>
    public static string Normalize(string text, bool keepsWildcards = false)
    {
        if (!text.AsSpan().ContainsAny('%', '$', '*'))
        {
            return text;
        }
        var normal = new StringBuilder(text.Length);
        var delimiters = "/?#&=;+%*$";
        for (var at = 0; at < text.Length; at++)
        {
            var isEscape = PercentEncoding.StartsWithEscape(text.AsSpan(at));
            var character = isEscape ? (char)PercentEncoding.Decode(text.AsSpan(at, 3))[0] : text[at];
            var staysEscaped = isEscape ? delimiters.Contains(character) : character is '%' or '$' || (character == '*' && !keepsWildcards);
            normal.Append(staysEscaped ? $"%{(int)character:X2}" : character.ToString());
            at += isEscape ? 2 : 0;
            if (character == '?' && !isEscape)
            {
                // In a query, a slash is not a delimiter.
                delimiters = delimiters.TrimStart('/');
            }
        }
        return normal.ToString();
    }

    public bool Matches(ReadOnlySpan<char> target)
    {
        if (!target.StartsWith(pieces[0]))
        {
            return false;
        }
        target = target[pieces[0].Length..];
        for (var index = 1; index < pieces.Length; index++)
        {
            if (isAnchored && index == pieces.Length - 1)
            {
                return target.EndsWith(pieces[index]);
            }
            var at = target.IndexOf(pieces[index]);
            if (at < 0)
            {
                return false;
            }
            target = target[(at + pieces[index].Length)..];
        }
        return !isAnchored || target.IsEmpty;
    }
}
