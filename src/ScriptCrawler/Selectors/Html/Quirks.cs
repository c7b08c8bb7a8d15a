using System.Runtime.CompilerServices;
using System.Text;
using AngleSharp.Html;
using AngleSharp.Text;

namespace ScriptCrawler.Selectors.Html;

/// <summary>Whether a doctype puts a browser in quirks mode, where a table does not end a paragraph.</summary>
internal static class Quirks
{
    /// <param name="doctype">The doctype without its closing bracket; empty if the page has none.</param>
    public static bool Apply(ReadOnlySpan<byte> doctype) =>
        doctype.IsEmpty || (!Ascii.EqualsIgnoreCase(doctype, "<!doctype html"u8) && IsListed(Encoding.UTF8.GetString(doctype) + ">"));

    // Kept apart so that AngleSharp, which has the standard's list of old doctypes, loads only for a page that needs it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool IsListed(string doctype)
    {
        using var source = new TextSource(doctype);
        using var tokenizer = new AngleSharp.Html.Parser.HtmlTokenizer(source, HtmlEntityProvider.ResolverExtended);
        return tokenizer.GetStructToken().IsFullQuirks;
    }
}
