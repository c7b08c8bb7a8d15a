using ScriptCrawler.Spiders;

namespace ScriptCrawler.Authoring.Code;

/// <summary>The variables that a field's expression can see.</summary>
/// <param name="Item">The record that the spider's loop is at, if there is a loop.</param>
internal readonly record struct Scope(Response Page, object? Item = null);

/// <summary>An expression of the spider: its C#, and the same as a function, so that it can be tried without compiling.</summary>
internal sealed record Snippet<T>(string Code, Func<Scope, T> Evaluate)
{
    /// <summary>The statement that must come before the code, if it uses a variable.</summary>
    public string? Declaration { get; private init; }

    /// <param name="call">What follows in the code, with its dot.</param>
    public Snippet<TNext> Then<TNext>(string call, Func<T, TNext> next) => Within(Code + call, (_, value) => next(value));

    /// <param name="code">A larger expression that has this one in it.</param>
    public Snippet<TNext> Within<TNext>(string code, Func<Scope, T, TNext> next) => new(code, scope => next(scope, Evaluate(scope))) { Declaration = Declaration };

    /// <summary>The same as a variable, worked out once for each page.</summary>
    public Snippet<T> As(string variable)
    {
        var known = new Dictionary<Response, T>();
        return new(variable, scope => known.TryGetValue(scope.Page, out var value) ? value
            : known[scope.Page] = Evaluate(scope))
        { Declaration = $"var {variable} = {Code};" };
    }

    public Snippet<object?> Boxed() => Then<object?>("", value => value);
}
