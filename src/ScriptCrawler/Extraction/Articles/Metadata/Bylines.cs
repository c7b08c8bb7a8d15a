using System.Text.RegularExpressions;

namespace ScriptCrawler.Extraction.Articles.Metadata;

/// <summary>Takes the names out of a byline such as "Posted by Ann Lee and Bo Berg, Staff Writers | 4 March 2020".</summary>
internal static partial class Bylines
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;
    private const int LongestByline = 200;
    private const int MostWords = 5;

    private const string By = @"by|von|par|por|door|przez";
    private const string Role = @"authors?|autor(in|en|a|es|e)?|auteure?|text[eo]?|interview|redaktion|verfasser(in)?|автор|作者";
    private const string Verb = @"written|posted|published|submitted|story|words|reporting|geschrieben|verfasst|veröffentlicht|erstellt|gepostet|publiziert|eingestellt|text"
        + "|(ein )?(artikel|beitrag|kommentar|gastbeitrag|interview|pressemitteilung)|écrit|publié|rédigé|escrito|publicado|scritto";

    public static IEnumerable<string> NamesIn(string byline)
    {
        if (byline.Length > LongestByline || byline.Contains("://", StringComparison.Ordinal))
        {
            return [];
        }

        var text = LeadIn().Match(byline) is { Success: true } lead ? byline[(lead.Index + lead.Length)..] : byline;
        text = Tail().Replace(text.TrimStart(' ', '-', '–', '—', '|', '/', '•', '·', ':'), "");
        var parts = Joiner().Split(text).Select(part => part.Trim(' ', ',', ':', '-', '–', '/')).Where(part => part != "").ToList();

        // "Berg, Bo" and "Heart and Soul" are one name, and in "Bo Berg, Oslo" only the first part is one.
        if (parts.Count > 1 && !parts[0].Contains(' '))
        {
            parts = [text.Trim()];
        }

        return parts.Where((part, index) => index == 0 || (part.Contains(' ') && !JobTitle().IsMatch(part))).TakeWhile(IsName);
    }

    /// <summary>The rest of a line in which words such as "by" announce a name; nothing for any other line.</summary>
    public static IEnumerable<string> AfterLeadIn(string line) =>
        line.Length <= LongestByline && LeadIn().Match(line) is { Success: true } lead && line[(lead.Index + lead.Length)..] is var rest
        && NamesIn(rest).FirstOrDefault() is { } name && (LooksProper(name) || (!name.Contains(' ') && line.Any(char.IsDigit))) ? [rest] : [];

    /// <summary>Whether the line names an author so plainly that it can be trusted far from the headline.</summary>
    public static bool IsCredit(string line) => line.Length <= LongestByline && Credit().IsMatch(line);

    /// <summary>The name in a line that has only a date and a name, such as "4.3.2020 - Bo Berg".</summary>
    public static IEnumerable<string> AfterDate(string line) => DateAndName().Match(line) is { Success: true } match ? [match.Groups["name"].Value] : [];

    public static string GivenNameFirst(string name) => name.Split(',', StringSplitOptions.TrimEntries) is [var family, var given] ? $"{given} {family}" : name;

    private static bool IsName(string text) =>
        text.Count(char.IsLetter) > 1 && text.Count(' ') < MostWords && !NotAName().IsMatch(text)
        && (text.Count(' ') < 3 || LooksProper(text));

    private static bool LooksProper(string name) =>
        name.Split(' ') is var words && !char.IsLower(words[0][0]) && !char.IsLower(words[^1][0]) && words.Count(word => word is [var first, ..] && char.IsLower(first)) <= 2;

    // At the start, or after a date or a separator. So "Ada von Berg" has none.
    [GeneratedRegex($@"(^\W*|[|•·/–—,-] ?|\d( (uhr|[ap]m))?\W+)(({By})\b:?|({Role}) ?[:：])\s*|\b({Verb}) ?({By})\b:?\s*|^(author|autor(in)?|über|about) (?=(?-i:\p{{Lu}}))", Options)]
    private static partial Regex LeadIn();

    [GeneratedRegex($@"^\W{{0,3}}(({Role}) ?[:：]|({Verb}) (.{{0,40}} )?({By}) |({By}):? (?-i:\p{{Lu}}\w+ \p{{Lu}}[\w-]+)$)", Options)]
    private static partial Regex Credit();

    [GeneratedRegex(@"^.{4,20}\d{4} [-–|•·] (?<name>\p{Lu}\p{Ll}+ \p{Lu}[\p{L}-]+)$")]
    private static partial Regex DateAndName();

    // What follows the names: a date, a section, a job or a handle.
    [GeneratedRegex(@"(\s*[|•·(\[©»]|\s[-–—/]\s|\s@|[\s,](on|am|in|at|le|el|em|vom|um|for|für|unter|under|updated|published|posted|aktualisiert|veröffentlicht|fotos?|photos?)\b(?![-'.])"
        + @"|[\s,]((jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.? )?\d).*", Options)]
    private static partial Regex Tail();

    [GeneratedRegex(@"\s*[,;](?!\s*[JS]r\b)\s*(?:(?:and|und) )?|\s(?:and|und|et|y|&|AND|UND)\s")]
    private static partial Regex Joiner();

    [GeneratedRegex(@"editor|writer|reporter|[ck]orrespondent|contributor|columnist|reda[ck]t|director|manager|journalist|\bnews\b", Options)]
    private static partial Regex JobTitle();

    [GeneratedRegex($@"^({By}|{Role}|admin(istrator)?|super user|unknown|no author|null|none|stand|{Verb}|share|follow|(der|die|den|the) (autor(in)?|author))$|^\d|[@?!{{<:]|\b(posts|beiträge|articles|artikel|comments?|kommentare?|more|mehr)\b", Options)]
    private static partial Regex NotAName();
}
