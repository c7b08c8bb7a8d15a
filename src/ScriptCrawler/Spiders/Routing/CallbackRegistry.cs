using System.Collections.Concurrent;
using System.Reflection;

namespace ScriptCrawler.Spiders.Routing;

/// <summary>
/// Gives callbacks the keys that queued requests carry, and finds them again, also in a later version of the script.
/// A method's key is its name; a lambda's is made from the declaration that it is part of.
/// </summary>
internal sealed class CallbackRegistry
{
    private const BindingFlags AnyMethod = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;
    private readonly ConcurrentDictionary<string, Callback> byKey = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<Delegate, string> keys = new();

    // How many further lambdas each place has had.
    private readonly ConcurrentDictionary<string, int> sharers = new(StringComparer.Ordinal);

    /// <summary>The object whose methods are the script's, so that one can be found by its name alone. Null in a program.</summary>
    public object? Script { get; set; }

    /// <summary>The key for a declaration's callback, which may be a lambda.</summary>
    public string Declare(Delegate code, string place)
    {
        if (keys.TryGetValue(code, out var known))
        {
            return known;
        }
        var callback = Callback.Of(code);
        var key = NameOf(callback) is { } name && Claim(name, callback) ? name : place;
        while (!Claim(key, callback))
        {
            key = $"{place}+{sharers.AddOrUpdate(place, 1, (_, count) => count + 1)}";
        }
        return keys[code] = key;
    }

    /// <summary>The key for a callback that is given while the crawl runs, and so must be found by its name.</summary>
    public string Named(Delegate code)
    {
        if (keys.TryGetValue(code, out var known))
        {
            return known;
        }
        var callback = Callback.Of(code);
        var name = NameOf(callback);
        var isFound = name is not null && (Script is null ? Claim(name, callback) : Find(name)?.Runs(code) == true);
        return isFound
            ? keys[code] = name!
            : throw new ArgumentException(
                $"The callback must be a named method at the top level of the script, not {(name is null ? "a lambda" : $"the inner {callback.Name}")}, " +
                "so that the request survives a restart. Write \"void Detail(Response page, int year) { … }\", and pass the value: page.Follow(link, Detail, year)");
    }

    public Callback? Find(string key)
    {
        if (byKey.TryGetValue(key, out var callback))
        {
            return callback;
        }
        // Jobs of format 1 have "place+++" for "place+3". A URL may end in plus signs of its own.
        for (var length = key.AsSpan().TrimEnd('+').Length; length < key.Length; length++)
        {
            if (byKey.TryGetValue($"{key[..length]}+{key.Length - length}", out callback))
            {
                return callback;
            }
        }
        return FindInScript(key) is { } code ? byKey.GetOrAdd(key, Callback.Of(code)) : null;
    }

    /// <summary>The names of the script's methods that take a page. Those that also take state come last.</summary>
    public IEnumerable<string> MethodNames() =>
        Script?.GetType().GetMethods(AnyMethod).Where(method => TakesPage(method) && !method.Name.StartsWith('<'))
            .OrderBy(method => method.GetParameters().Length).Select(method => method.Name + OverloadOf(method)) ?? [];

    private static bool TakesPage(MethodInfo method) =>
        method.GetParameters() is ([_] or [_, { ParameterType: { IsByRef: false, IsByRefLike: false, IsPointer: false } }]) and [var page, ..]
        && page.ParameterType == typeof(Response)
        && !method.IsGenericMethodDefinition
        && (method.ReturnType == typeof(void) || method.ReturnType.IsAssignableTo(typeof(Task)));

    /// <summary>A static method of a class is named with its class, as in <c>Shop.Product</c>.</summary>
    private static string? NameOf(Callback callback) => callback.Name is { } name
        ? (callback.Code.Method is { IsStatic: true, DeclaringType: { IsNested: true } type } ? $"{type.Name}.{name}" : name) + OverloadOf(callback.Code.Method)
        : null;

    /// <summary>Where callbacks share a name, the type of the state tells them apart, as in <c>Detail(System.Int32)</c>.</summary>
    private static string OverloadOf(MethodInfo method) =>
        method.GetParameters() is [_, var state] && MethodsNamed(method.DeclaringType, method.Name).Count > 1 ? $"({state.ParameterType})" : "";

    private static List<MethodInfo> MethodsNamed(Type? type, string name) => [.. type?.GetMethods(AnyMethod).Where(method => method.Name == name && TakesPage(method)) ?? []];

    private static Type DelegateTypeOf(MethodInfo method) => (method.GetParameters(), method.ReturnType == typeof(void)) switch
    {
        ([_, var state], true) => typeof(Action<,>).MakeGenericType(typeof(Response), state.ParameterType),
        ([_, var state], false) => typeof(Func<,,>).MakeGenericType(typeof(Response), state.ParameterType, typeof(Task)),
        (_, true) => typeof(Action<Response>),
        _ => typeof(Func<Response, Task>),
    };

    private bool Claim(string key, Callback callback) => byKey.GetOrAdd(key, callback).Runs(callback.Code);

    private Delegate? FindInScript(string key)
    {
        var name = key.Split('(')[0];
        var parts = name.Split('.', 2);
        var type = parts.Length == 1 ? Script?.GetType() : Script?.GetType().GetNestedType(parts[0], AnyMethod);
        var method = MethodsNamed(type, parts[^1]).Find(method => (method.IsStatic || parts.Length == 1)
            && (key == name ? OverloadOf(method).Length == 0 : method.GetParameters() is [_, var state] && key == $"{name}({state.ParameterType})"));
        return method?.CreateDelegate(DelegateTypeOf(method), method.IsStatic ? null : Script);
    }
}
