using System.Collections;
using System.Runtime.CompilerServices;

namespace ScriptCrawler.Spiders;

/// <summary>An argument that takes one string, <c>"a"</c>, or several, <c>["a", "b"]</c>.</summary>
[CollectionBuilder(typeof(OneOrMany), nameof(Create))]
public sealed class OneOrMany : IEnumerable<string>
{
    private readonly string[] values;

    private OneOrMany(string[] values) => this.values = values;

    public static implicit operator OneOrMany?(string? value) => value is null ? null : new([value]);

    public static implicit operator OneOrMany?(string[]? values) => values is null ? null : new([.. values]);

    public static implicit operator OneOrMany?(List<string>? values) => values is null ? null : new([.. values]);

    public static OneOrMany Create(ReadOnlySpan<string> values) => new([.. values]);

    public IEnumerator<string> GetEnumerator() => ((IEnumerable<string>)values).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal static string[] ValuesOf(OneOrMany? argument) => argument?.values ?? [];
}
