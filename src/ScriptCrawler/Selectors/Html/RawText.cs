using System.Text;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

/// <summary>Finds the end of an element whose content is text, whatever tags it seems to hold.</summary>
internal static class RawText
{
    private enum ScriptState
    {
        Plain,
        InComment,
        InScriptInComment,
    }

    public static int Length(ReadOnlySpan<byte> text, ReadOnlySpan<byte> name)
    {
        for (var at = 0; text[at..].IndexOf("</"u8) is >= 0 and var found; at += found + 2)
        {
            if (StartsWithName(text[(at + found + 2)..], name))
            {
                return at + found;
            }
        }

        return text.Length;
    }

    /// <summary>After &lt;!-- a script may write a whole inner script, whose end tag does not end the outer one.</summary>
    public static int ScriptLength(ReadOnlySpan<byte> text)
    {
        var state = ScriptState.Plain;
        for (var at = 0; at < text.Length; at++)
        {
            var found = text[at..].IndexOfAny((byte)'<', state == ScriptState.Plain ? (byte)'<' : (byte)'>');
            if (found < 0)
            {
                break;
            }

            at += found;
            var rest = text[at..];
            if (rest[0] == '>')
            {
                state = text[..at].EndsWith("--"u8) ? ScriptState.Plain : state;
            }
            else if (rest.StartsWith("</"u8) && StartsWithName(rest[2..], "script"u8))
            {
                if (state != ScriptState.InScriptInComment)
                {
                    return at;
                }

                state = ScriptState.InComment;
            }
            else if (state == ScriptState.Plain && rest.StartsWith("<!--"u8))
            {
                state = ScriptState.InComment;
            }
            else if (state == ScriptState.InComment && StartsWithName(rest[1..], "script"u8))
            {
                state = ScriptState.InScriptInComment;
            }
        }

        return text.Length;
    }

    private static bool StartsWithName(ReadOnlySpan<byte> text, ReadOnlySpan<byte> name) =>
        text.Length > name.Length
        && Ascii.EqualsIgnoreCase(text[..name.Length], name)
        && (text[name.Length] is (byte)'>' or (byte)'/' || AsciiSpace.Is(text[name.Length]));
}
