using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using System.Text.Json.Serialization;
using ScriptCrawler.Selectors.Css;
using ScriptCrawler.Selectors.Queries;
using ScriptCrawler.Selectors.XPath;

namespace ScriptCrawler.Selectors;

/// <summary>The matches of a query, in document order. It may be empty, and is never null.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "Scripts know it by this name.")]
[JsonConverter(typeof(ValueJsonConverter))]
public sealed class Selection : IReadOnlyList<Selector>
{
    private readonly List<Selector> matches;
    private readonly ISelectorObserver? observer;

    internal Selection(List<Selector> matches, ISelectorObserver? observer) => (this.matches, this.observer) = (matches, observer);

    /// <summary>How many matches there are.</summary>
    public int Count => matches.Count;

    internal Selector? FirstMatch => Count > 0 ? matches[0] : null;

    /// <summary>A match by its place, from 0.</summary>
    public Selector this[int index] => (uint)index < (uint)Count
        ? matches[index]
        : throw new ArgumentOutOfRangeException(nameof(index), $"There is no match at index {index}: the selection has {Count}.");

    /// <summary>Runs an XPath 1.0 query from each match. Start it with "." to stay inside the match.</summary>
    /// <param name="variables">The values of its $variables: an anonymous object or a dictionary.</param>
    public Selection XPath(string query, object? variables = null)
    {
        ArgumentNullException.ThrowIfNull(query);
        return Run(XPathQuery.Compile(query), variables);
    }

    /// <summary>Runs a CSS selector on each match and what is inside it. It may end with ::text or ::attr(name).</summary>
    public Selection Css(string query)
    {
        ArgumentNullException.ThrowIfNull(query);
        return Run(CssQuery.Compile(query), null);
    }

    /// <summary>The first match's value or outer HTML, or null.</summary>
    public string? Get() => FirstMatch?.Get();

    /// <summary>Each match's value or outer HTML.</summary>
    public IReadOnlyList<string> GetAll() => matches.ConvertAll(match => match.Get());

    /// <summary>The first match's visible text, or "".</summary>
    public string Text() => FirstMatch?.Text() ?? "";

    /// <summary>Each match's visible text.</summary>
    public IReadOnlyList<string> Texts() => matches.ConvertAll(match => match.Text());

    /// <summary>An attribute of the first match, or null.</summary>
    public string? Attr(string name) => FirstMatch?.Attr(name);

    /// <summary>What a regular expression finds in <see cref="GetAll"/>: its groups if it has any, or else its whole matches.</summary>
    public IReadOnlyList<string> Re(string pattern) => [.. FindPattern(pattern)];

    /// <summary>The first of <see cref="Re"/>, or null.</summary>
    public string? ReFirst(string pattern) => FindPattern(pattern).FirstOrDefault();

    /// <summary>The first match's <see cref="Selector.Table"/>, or no rows.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, string>> Table() => FirstMatch?.Table() ?? [];

    /// <summary>The matches, in order.</summary>
    public IEnumerator<Selector> GetEnumerator() => matches.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>What <c>Get()</c> gives, or "" with no match.</summary>
    public override string ToString() => Get() ?? "";

    private Selection Run(IQuery query, object? variables)
    {
        var found = new List<Selector>();
        foreach (var match in matches)
        {
            match.AddMatches(query, variables, found);
        }

        observer?.Ran(query, CollectionsMarshal.AsSpan(matches), found.Count);
        return new Selection(found, observer);
    }

    private IEnumerable<string> FindPattern(string pattern)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        var regex = Patterns.Get(pattern);
        return matches.SelectMany(match => Patterns.Find(regex, match.Get()));
    }
}
