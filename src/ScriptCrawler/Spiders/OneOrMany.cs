using System.Collections;
using System.Runtime.CompilerServices;

namespace ScriptCrawler.Spiders;

/// <summary>An argument that takes one string, <c>"a"</c>, or several, <c>["a", "b"]</c>.</summary>
[CollectionBuilder(typeof(OneOrMany), nameof(Create))]
public sealed class OneOrMany : IEnumerable<string>
{
    private readonly string[] values;

    private OneOrMany(string[] values) => this.values = values;

    /// <summary>One string.</summary>
    public static implicit operator OneOrMany?(string? value) => value is null ? null : new([value]);

    /// <summary>The strings of an array.</summary>
    public static implicit operator OneOrMany?(string[]? values) => values is null ? null : new([.. values]);

    /// <summary>The strings of a list.</summary>
    public static implicit operator OneOrMany?(List<string>? values) => values is null ? null : new([.. values]);

    /// <summary>The strings of a collection expression.</summary>
    public static OneOrMany Create(ReadOnlySpan<string> values) => new([.. values]);

    /// <summary>The strings, in order.</summary>
    public IEnumerator<string> GetEnumerator() => ((IEnumerable<string>)values).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal static string[] ValuesOf(OneOrMany? argument) => argument?.values ?? [];
}
