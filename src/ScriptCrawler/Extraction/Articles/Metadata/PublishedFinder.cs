using System.Globalization;
using System.Text.RegularExpressions;
using ScriptCrawler.Extraction.Values;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Articles.Metadata;

/// <summary>Finds when a story was first published, asking the most reliable sources first.</summary>
internal sealed partial class PublishedFinder(DeclaredMetadata declared, MarkedElements marked, StoryArea area)
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    /// <summary>A longer line is prose, whose dates are those of events.</summary>
    private const int LongestDateLine = 120;

    /// <summary>Tried after the page's own language, which templates often declare wrongly.</summary>
    private static readonly string[] CommonLanguages = ["de", "fr", "es", "pt", "it", "nl", "pl", "ru"];

    private readonly Tree tree = declared.Tree;
    private readonly CultureInfo? culture = declared.Language == "" ? null : Cultures.Find(declared.Language) ?? Cultures.Find(declared.Language.Split('-')[0]);

    public DateTimeOffset? Find()
    {
        var found = Sources().SelectMany(texts => texts).Select(Read).FirstOrDefault(date => date is not null);

        // The same moment in the site's own zone has the day that readers see.
        return found?.Offset != TimeSpan.Zero ? found : declared.JsonLd("datePublished").Concat(declared.Meta("date"))
            .Concat(marked.Dates.Select(element => tree.Attribute(element, "datetime")).OfType<string>().Take(3))
            .Select(Read).FirstOrDefault(date => date == found && date.Value.Offset != TimeSpan.Zero) ?? found;
    }

    [GeneratedRegex(@"modif|(?<![a-z])updat|aktualis|geändert|actualiz|atualiz|aggiorna|mis à jour", Options)]
    private static partial Regex UpdateWord();

    [GeneratedRegex(@"publi|posted|created|entry-date|veröffentlicht|erstellt", Options)]
    private static partial Regex PublishWord();

    [GeneratedRegex(@"(?<![0-9])(?<year>(19|20)[0-9]{2})(?<mark>[/_-]?)(?<month>[01][0-9])\k<mark>(?<day>[0-3][0-9])(?![0-9])", Options)]
    private static partial Regex DateInPath();

    [GeneratedRegex(@"\d{4}|\d[./-]\d\d?[./-]\d\d|['’]\d\d")]
    private static partial Regex Year();

    [GeneratedRegex(@"\d\.? ?(de )?\p{L}{3,}\.?,? (de )?\d{4}|\p{L}{3,}\.? \d\d?\w{0,2},? \d{4}")]
    private static partial Regex DateInWords();

    [GeneratedRegex(@"\d\. ?\d\d?\. ?\d\d")]
    private static partial Regex DottedDate();

    // "Oslo, 4 March 2020 – The story begins"
    [GeneratedRegex(@"^.{0,45}?\d{4}(?= ?[)–—:|-])")]
    private static partial Regex Dateline();

    [GeneratedRegex(@"""(datePublished|publish(ed)?(At|Date|_at|_date)|pub_?[dD]ate)"": ?""(?<date>[^""]{8,40})""", RegexOptions.ExplicitCapture)]
    private static partial Regex DateInScript();

    private static bool IsUpdate(string text) => UpdateWord().IsMatch(text) && !PublishWord().IsMatch(text);

    private static bool IsDateLine(string text) => text.Length <= LongestDateLine && Year().IsMatch(text);

    private IEnumerable<IEnumerable<string>> Sources()
    {
        yield return declared.Meta("article:published_time", "og:article:published_time", "og:published_time", "citation_publication_date", "citation_date");
        yield return declared.JsonLd("datePublished");
        var elements = area.Nearest(marked.Dates);
        yield return elements.Where(element => tree.HasWord(element, "itemprop", "datePublished")).SelectMany(TextsOf);
        yield return declared.Meta(
            "article:published", "datePublished", "pubdate", "publishdate", "publish-date", "publish_date", "published_time", "publication_date", "parsely-pub-date",
            "sailthru.date", "dc.date.issued", "dcterms.issued");
        yield return elements.Where(element => area.IsNearby(element) && !IsUpdate(MarkedElements.NamesOf(tree, element))).SelectMany(TextsOf).Where(text => !IsUpdate(text));
        yield return declared.Urls.Select(url => DateInPath().Match(url.Path)).Where(match => match.Success).Select(match => match.Result("${year}-${month}-${day}"));
        yield return area.NearbyLines.Select(line => line.Text).Where(text => IsDateLine(text) && !IsUpdate(text));
        yield return area.NearbyLines.Select(line => Dateline().Match(line.Text).Value).Where(text => !IsUpdate(text));
        yield return declared.Meta("date", "dc.date", "dcterms.date", "dc.date.created", "dcterms.created").Concat(declared.JsonLd("dateCreated"));
        yield return elements.Where(element => !IsUpdate(MarkedElements.NamesOf(tree, element))).SelectMany(TextsOf);
        yield return area.Lines(IsDateLine).Select(line => line.Text);
        yield return tree.Descendants(Tree.Document, Tag.Script).Select(script => DateInScript().Match(tree.StringValue(script)).Groups["date"].Value);

        // A page that gives only the day of its last change was often never changed.
        yield return declared.Meta("article:modified_time", "og:updated_time").Concat(declared.JsonLd("dateModified")).Concat(elements.SelectMany(TextsOf));
    }

    private IEnumerable<string> TextsOf(int element) =>
        new[] { tree.Attribute(element, "datetime"), tree.Attribute(element, "content"), tree.Attribute(element, "title"), string.Join(' ', TextLines.Of(tree, element)) }
            .OfType<string>().Where(IsDateLine);

    private DateTimeOffset? Read(string text)
    {
        // Nobody puts the month first between dots, whatever language the template declares.
        var date = DateReader.Find(text, DottedDate().IsMatch(text) && culture?.TwoLetterISOLanguageName is null or "en" ? Cultures.Find("de") : culture);
        if (date is null && DateInWords().IsMatch(text))
        {
            date = CommonLanguages.Select(language => DateReader.Find(text, Cultures.Find(language))).FirstOrDefault(found => found is not null);
        }

        // The first day of Unix time stands for no date.
        return date is { Value.Year: > 1800 and < 2100 } found && found.Value.Date != DateTime.UnixEpoch.Date ? new DateTimeOffset(found.Value, found.Offset ?? TimeSpan.Zero) : null;
    }
}
