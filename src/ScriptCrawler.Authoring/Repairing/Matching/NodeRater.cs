using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Repairing.Matching;

/// <summary>How well a node of today's page stands for what a selector gave.</summary>
/// <param name="Match">The old match whose value it has.</param>
/// <param name="IsStray">Whether its value was there before, and the selector did not give it.</param>
/// <param name="Worth">Above 1 for the same value, below 0 for a node that is better left out.</param>
internal sealed record Rating(Place Node, string Value, double Likeness, Place? Match, bool IsStray, double Worth);

/// <summary>Rates the nodes of the new scopes against a selector's matches in the old.</summary>
internal sealed class NodeRater
{
    /// <summary>A node with another value must be more alike than this to be worth taking.</summary>
    public const double LeastLikeness = 0.4;
    private const double RespeltBonus = 0.3;
    private const int MostExamples = 12;
    private readonly Dictionary<(int, Place), Rating> ratings = [];
    private readonly Dictionary<int, List<Rating>> rankings = [];
    private readonly Dictionary<int, HashSet<string>> oldValues = [];
    private readonly Dictionary<Place, Traits> oldTraits = [];
    private readonly Dictionary<(int Scope, string Value), Place> matchesByValue;
    private readonly HashSet<string> values;
    private readonly LastingTraits lasting;
    private readonly List<Traits> examples;
    private readonly RecordIndex? records;

    /// <param name="old">The matches in each old scope.</param>
    /// <param name="reach">The nodes that a selector may give from a scope.</param>
    public NodeRater(
        Scopes scopes, IReadOnlyList<Place[]> old, ValueReader oldReader, ValueReader reader, Func<Place, IEnumerable<int>> reach)
    {
        (Scopes, OldReader, Reader, Reach) = (scopes, oldReader, reader, reach);
        Old = [.. old.Select(matches => Array.FindAll(matches, match => oldReader.ValueOf(match) != ""))];
        List<Place> all = [.. Old.SelectMany(matches => matches)];
        OldNests = Old.Any(matches => matches.Zip(matches.Skip(1), Places.AreNested).Contains(true));
        values = [.. all.Select(oldReader.ValueOf)];
        matchesByValue = Old.SelectMany((matches, scope) => matches.Select(match => (Key: (scope, oldReader.ValueOf(match)), match)))
            .DistinctBy(pair => pair.Key).ToDictionary();
        var fixedWords = all.SelectMany(match => ValueShapes.WordsOf(oldReader.ValueOf(match)).Distinct()).CountBy(word => word)
            .Where(word => word.Value > 1 && word.Value > 0.7 * all.Count).Select(word => word.Key).ToHashSet();
        lasting = new LastingTraits(scopes.LastingWords(), fixedWords, scopes.KeepsOrder());
        examples = Sample.Of(all, MostExamples).ConvertAll(TraitsOfOld);
        records = reader.IsContainer ? new RecordIndex(all) : null;
    }

    public Scopes Scopes { get; }

    /// <summary>The matches in each old scope, less those that gave nothing.</summary>
    public IReadOnlyList<Place[]> Old { get; }

    /// <summary>The share of the old scopes that had a match.</summary>
    public double OldFilled => Old.Count(matches => matches.Length > 0) / (double)Old.Count;

    /// <summary>Whether some old matches were inside others, as replies are in comments.</summary>
    public bool OldNests { get; }

    public ValueReader OldReader { get; }

    public ValueReader Reader { get; }

    public Func<Place, IEnumerable<int>> Reach { get; }

    /// <summary>The old matches of the same page or record as a new scope.</summary>
    public Place[] ExpectedIn(int scope) => Scopes.OldOf[scope] is >= 0 and var old ? Old[old] : [];

    /// <summary>Rates the old nodes against the matches of a new selector.</summary>
    public NodeRater Reversed(IReadOnlyList<Place[]> matches) => new(Scopes.Reversed(), matches, Reader, OldReader, Reach);

    /// <summary>The nodes that a selector may give in a new scope.</summary>
    public IEnumerable<Place> NodesIn(int scope) => NodesOf(Scopes.New[scope], Reach(Scopes.New[scope]), Reader);

    /// <summary>The same, the best first.</summary>
    public List<Rating> Ranked(int scope) => rankings.TryGetValue(scope, out var known) ? known
        : rankings[scope] = [.. NodesIn(scope).Select(node => Rate(scope, node)).OrderByDescending(rating => rating.Worth)];

    public Rating Rate(int scope, Place node) =>
        ratings.TryGetValue((scope, node), out var known) ? known : ratings[(scope, node)] = Work(scope, node);

    /// <summary>Whether a node has the value of an old match. It is quicker than <see cref="Rate"/>.</summary>
    public bool HasOldValue(int scope, Place node) => MatchOf(scope, node, Reader.ValueOf(node)) is not null;

    private static IEnumerable<Place> NodesOf(Place scope, IEnumerable<int> nodes, ValueReader reader) =>
        nodes.Select(node => scope with { Node = node }).Where(node => reader.CanRead(node) && reader.ValueOf(node) != "");

    private Traits TraitsOfOld(Place match) =>
        oldTraits.TryGetValue(match, out var known) ? known : oldTraits[match] = new Traits(match, OldReader, lasting);

    private Rating Work(int scope, Place node)
    {
        var (value, traits) = (Reader.ValueOf(node), new Traits(node, Reader, lasting));
        var likeness = ExpectedIn(scope).Take(1).Select(TraitsOfOld).Concat(examples).Select(traits.Likeness).DefaultIfEmpty().Max();

        // A price that is struck out today has the old value, and is not the price.
        if (MatchOf(scope, node, value) is var (match, closeness) && !traits.IsStruckUnlike(TraitsOfOld(match)))
        {
            return new Rating(node, value, likeness, match, IsStray: false, 0.3 + closeness + (0.3 * likeness));
        }
        if (records is null && ExpectedIn(scope) is [var only] && OldReader.ValueOf(only) is var old && old != value
            && Meanings.AreRespelt(old, value))
        {
            likeness += RespeltBonus;
        }
        var isStray = WasPassedOver(scope, node, value);
        return new Rating(node, value, likeness, Match: null, isStray, likeness - LeastLikeness - (isStray ? 1 : 0));
    }

    private (Place Match, double Closeness)? MatchOf(int scope, Place node, string value)
    {
        if (records is not null)
        {
            return records.Find(node, ExpectedIn(scope));
        }
        return matchesByValue.TryGetValue((Scopes.OldOf[scope], value), out var match) ? (match, 1) : null;
    }

    /// <summary>A new page or record has only what all the old ones had to be compared with.</summary>
    private bool WasPassedOver(int scope, Place node, string value)
    {
        int[] compared = Scopes.OldOf[scope] is >= 0 and var old ? [old] : Scopes.Old.Count > 1 ? [0, Scopes.Old.Count - 1] : [];
        bool WasThere(string text) => compared.Length > 0 && Array.TrueForAll(compared, other => ValuesOf(other).Contains(text));
        if (records is null)
        {
            return WasThere(value) && (compared.Length == 1 || !values.Contains(value));
        }
        var leaves = RecordIndex.LeavesOf(node);
        return leaves.All(WasThere) && (compared.Length == 1 || !leaves.All(records.Holds));
    }

    private HashSet<string> ValuesOf(int old)
    {
        var scope = Scopes.Old[old];
        return oldValues.TryGetValue(old, out var known) ? known : oldValues[old] = records is null
            ? [.. NodesOf(scope, Enumerable.Range(scope.Node, scope.Tree.End(scope.Node) - scope.Node), OldReader)
                .Select(OldReader.ValueOf)]
            : RecordIndex.LeavesOf(scope);
    }
}
