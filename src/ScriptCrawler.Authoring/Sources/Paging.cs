using System.Text.RegularExpressions;
using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Authoring.Sources;

/// <summary>How a spider gets from one page of a list to the next.</summary>
/// <param name="Lines">The statements that end the callback.</param>
/// <param name="Next">What they would ask for on a page; null on the last.</param>
/// <param name="IsGuess">Whether it counts only if the next page turns out to have other records.</param>
internal sealed partial record Paging(IReadOnlyList<string> Lines, Func<Response, Request?> Next, bool IsGuess = false)
{
    public const string LastPageComment = "// On the last page there is no next one, and nothing is followed.";

    public static Paging ByLink { get; } = new(
        [LastPageComment, "page.Follow(page.NextPage(), Parse);"],
        page => page.NextPage() is { } url ? new Request(url) : null);

    /// <summary>A blog's first page has only a link to older posts, which its markup often calls the previous page.</summary>
    public static Paging ByLinkOn(Response page)
    {
        var older = page.NextPage() is null ? page.Css("a[href]").Select(link => link.Text()).FirstOrDefault(text => text.Length < 30 && OlderPosts().IsMatch(text)) : null;
        if (older is null)
        {
            return ByLink;
        }
        var link = Snippets.Page.Css($"a:contains({SelectorText.CssString(OlderPosts().Match(older).Value)})").Attr("href");
        return new([LastPageComment, $"page.Follow({link.Code}, Parse);"], each => each.Resolve(link.Evaluate(new Scope(each))) is { } url ? new Request(url) : null);
    }

    /// <summary>For a list that is asked for by POST: the body of the spider's <c>Ask(number)</c>, and the first number.</summary>
    public (string Code, int First)? NumberedBody { get; init; }

    [GeneratedRegex(@"(?<=^\W*)(older( \w+)?|(previous|earlier) (posts|entries|articles)|ältere \w+|\w+ (plus anciens|antiguas|anteriores|mais antigas|più vecchi)|oudere \w+)(?=\W*$)", RegexOptions.IgnoreCase)]
    private static partial Regex OlderPosts();
}
