using System.Text.RegularExpressions;
using ScriptCrawler.Authoring.Repairing.Matching;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Web;

namespace ScriptCrawler.Authoring.Repairing.Proposing;

/// <summary>Small changes to a selector, which leave it as its author wrote it: a name, a position, a tag or a step.</summary>
/// <param name="old">What it matched, or else where it started.</param>
/// <param name="seed">What it should perhaps match now.</param>
internal sealed partial class SelectorEdits(string text, bool isCss, Place old, Place seed)
{
    private const int MostNames = 3;
    private const int MostRenamings = 30;
    private const int MostReshaped = 4;
    private const int LastPosition = 20;
    private readonly PageValues before = PageValues.Of(old.Tree);
    private readonly PageValues now = PageValues.Of(seed.Tree);
    private readonly List<int> oldLine = LineOf(old);
    private readonly List<int> line = LineOf(seed);

    public IEnumerable<Candidate> All()
    {
        List<Candidate> renamed = [new(text, 0)];
        foreach (var part in PartsOf(text).Where(part => part.Name is "name" or "quoted").Reverse())
        {
            var options = NamesFor(part.Value).ToList();
            var kept = now.Named.Contains(part.Value) || options.Count == 0 ? renamed : [];
            var edited = from earlier in renamed
                         from option in options
                         let name = part.Name == "name" ? SelectorText.CssName(option.Name) : option.Name
                         select new Candidate(Replace(earlier.Text, part, name), earlier.Cost + option.Cost);
            renamed = [.. kept.Concat(edited).OrderBy(candidate => candidate.Cost).Take(MostRenamings)];
        }
        return renamed.Concat(renamed.Take(MostReshaped).SelectMany(Reshaped));
    }

    private static List<int> LineOf(Place place) =>
        [.. place.Tree.AncestorElements(place.Node).Prepend(place.Node).Where(place.Tree.IsElement)];

    private static string Replace(string selector, Group part, string replacement) =>
        selector[..part.Index] + replacement + selector[(part.Index + part.Length)..];

    private IEnumerable<Group> PartsOf(string selector) => (isCss ? CssPart() : XPathPart()).Matches(selector)
        .SelectMany(match => match.Groups.Values.Skip(1)).Where(group => group.Success);

    /// <summary>What a name may have become: one that is new, on a like element, and about as common.</summary>
    private IEnumerable<(string Name, double Cost)> NamesFor(string name)
    {
        var level = oldLine.FindIndex(element => before.NamesOf(element).Contains(name));
        if (before.Named[name].ToList() is not [var first, ..] holders
            || (level >= 0 && line.Exists(element => now.NamesOf(element).Contains(name))))
        {
            return [];
        }
        var holder = level < 0 ? first : oldLine[level];
        var place = before.NamesOf(holder).ToList().IndexOf(name);
        var pool = level >= 0 ? line.SelectMany(now.NamesOf) : now.Named.Contains(name) ? [] : now.Named.Select(named => named.Key);
        double Distance(string other)
        {
            var depth = line.FindIndex(element => now.NamesOf(element).Contains(other));
            var element = level >= 0 ? line[depth] : now.Named[other].First();
            return (before.Named.Contains(other) ? 3 : 0) + (seed.Tree.Name(element) == old.Tree.Name(holder) ? 0 : 1)
                + Math.Abs(Math.Log(now.Named[other].Count() / (double)holders.Count)) + (level < 0 ? 0 : 0.3 * Math.Abs(depth - level))
                + (now.NamesOf(element).ToList().IndexOf(other) == place ? 0 : 0.3)
                - (Words.Of(name).Intersect(Words.Of(other)).Any() ? 1 : 0);
        }
        return pool.Distinct().Where(other => IsUsable(other) && (name.Contains(' ') || !isCss || !other.Contains(' ')))
            .OrderBy(Distance).Take(MostNames).Select(other => (other, (0.1 * Distance(other)) + (NameQuality.IsStable(other) ? 0.5 : 4)));
    }

    private static bool IsUsable(string name) => name.Length is > 0 and < 100 && TerminalText.Clean(name) == name
        && !name.AsSpan().ContainsAny("'\"\\\n\t") && !NameQuality.IsState(name);

    private IEnumerable<Candidate> Reshaped(Candidate candidate)
    {
        var (selector, cost) = (candidate.Text, candidate.Cost + 1);
        var parts = PartsOf(selector).ToList();
        var loose = isCss ? " " : "//";
        foreach (var part in parts)
        {
            IEnumerable<string> options = part.Name switch
            {
                "position" => Enumerable.Range(1, LastPosition).Select(position => $"{position}"),
                "tag" => line.Take(4).Select(element => PathStep.TagOf(seed.Tree, element).Css).Distinct(),
                "child" => isCss ? [loose, " > * > "] : [loose, "/*/"],
                _ => [],
            };
            foreach (var (rank, option) in options.Index())
            {
                yield return new Candidate(Replace(selector, part, option).Trim(), cost + (rank * 0.01));
            }
        }
        var loosened = parts.FindAll(part => part.Name == "child").AsEnumerable().Reverse()
            .Aggregate(selector, (all, part) => Replace(all, part, loose));
        yield return new Candidate(loosened.Trim(), cost + 0.5);
        if (!isCss && selector.Length > 0 && selector[0] is not ('/' or '('))
        {
            var isChildStep = char.IsLetter(selector[0]) && !selector.Contains("::", StringComparison.Ordinal);
            yield return new Candidate((isChildStep ? ".//" : "../") + selector, cost);
        }
    }

    [GeneratedRegex("""
        '(?<quoted>[^']*)' | "(?<quoted>[^"]*)" | \[[\w-]+[~*^$|]?=(?<name>[\w-]+)\] | \[[\w-]+ | ::attr\([^)]*\) | [.\#](?<name>[\w-]+)
        | :nth-[\w-]+\((?<position>\d+)\) | :[\w-]+ | (?<child>\s*>\s*) | (?<tag>[a-z][\w-]*)
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex CssPart();

    [GeneratedRegex("""
        '\ ?(?<quoted>[^']*?)\ ?' | "\ ?(?<quoted>[^"]*?)\ ?" | \[(?<position>\d+)\] | [@$][\w-]+ | [\w-]+(\(|::)
        | // | /(?=@) | (?<=.)(?<child>/) | (?<=^|/|::)(?<tag>[a-z][\w-]*)
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex XPathPart();
}
