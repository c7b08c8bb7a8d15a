using System.Globalization;
using System.Text.RegularExpressions;
using ScriptCrawler.Web;

namespace ScriptCrawler.Extraction.Paging;

/// <summary>A URL taken apart into its page number or offset, and the list that it is a page of.</summary>
internal sealed partial class NumberedUrl
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private readonly string path;
    private readonly string rest;
    private readonly bool isOffset;

    public NumberedUrl(WebUrl url)
    {
        var whole = url.PathAndQuery;
        var match = NamedNumber().Match(whole) is { Success: true } named ? named : ShortNamedNumber().Match(whole);
        Number = match.Success ? int.Parse(match.Groups["number"].ValueSpan, CultureInfo.InvariantCulture) : null;
        isOffset = match.Groups["offset"].Success;
        rest = whole.Remove(match.Index, match.Length);
        path = PathEnding().Replace(match.Index < url.PathSpan.Length ? url.Path.Remove(match.Index, match.Length) : url.Path, "");
    }

    public int? Number { get; }

    public PageStep StepTo(NumberedUrl target)
    {
        if (target.Number is not { } number)
        {
            return Number is null ? UnnamedStepTo(target) : Number > 0 && target.path == path && target.rest.Length <= rest.Length ? PageStep.Back : PageStep.Unknown;
        }

        if (target.path != path)
        {
            return Number is null && number == 2 ? PageStep.Likely : PageStep.Unknown;
        }

        // A first page often has no number, and the second is then 2, or 1 where the site counts from 0.
        return (number - (Number ?? (target.isOffset ? 0 : 1))) switch
        {
            0 when Number is null && number == 1 => PageStep.Likely,
            0 when Number is not null => PageStep.Unknown,
            <= 0 => PageStep.Back,
            1 => PageStep.Forward,
            _ => target.isOffset ? PageStep.Forward : PageStep.Jump,
        };
    }

    // As from list-4.html to list-5.html, or from list.html to list-2.html.
    private PageStep UnnamedStepTo(NumberedUrl target)
    {
        var same = rest.AsSpan().CommonPrefixLength(target.rest);
        same = rest.AsSpan(0, same).TrimEnd("0123456789").Length;
        var (mine, theirs) = (LeadingNumber().Match(rest[same..]), LeadingNumber().Match(target.rest[same..]));
        if (!theirs.Success || rest[(same + mine.Length)..].Trim('/') != target.rest[(same + theirs.Length)..].Trim('/'))
        {
            return PageStep.Unknown;
        }

        var from = mine.Success ? int.Parse(mine.Groups["number"].ValueSpan, CultureInfo.InvariantCulture) : 1;
        return (int.Parse(theirs.Groups["number"].ValueSpan, CultureInfo.InvariantCulture) - from) switch
        {
            1 => PageStep.Likely,
            -1 => PageStep.Back,
            _ => PageStep.Unknown,
        };
    }

    [GeneratedRegex(@"[/?&;_,.-]((cur(rent)?_?)?(page[ds]?|pagina|seite|strona|sayfa|pg|pag)(_?(no|nr|num|number|index))?|(?<offset>offset|(limit)?start|skip))[=/_:-]?(?<number>[0-9]{1,8})(?![0-9a-z-])", Options)]
    private static partial Regex NamedNumber();

    // "p" also names posts and products, whose numbers are mostly larger.
    [GeneratedRegex(@"([?&]p=|/p/?|/index[_-]?)(?<number>[0-9]{1,3})(?![0-9a-z-])", Options)]
    private static partial Regex ShortNamedNumber();

    [GeneratedRegex(@"/?(index)?(\.(s?html?|php|aspx?))?/?$", Options)]
    private static partial Regex PathEnding();

    [GeneratedRegex(@"^[/_-]?(?<number>[0-9]{1,4})(?![0-9])", Options)]
    private static partial Regex LeadingNumber();
}
