using System.Reflection;
using System.Runtime.CompilerServices;

namespace ScriptCrawler.Spiders.Routing;

/// <summary>A script's method or lambda that is given pages.</summary>
internal sealed class Callback
{
    private Func<Response, Task>? withState;
    private bool lackedState;

    private Callback(Delegate code) => Code = code;

    public Delegate Code { get; }

    /// <summary>The parameter after the page, if it has one.</summary>
    public ParameterInfo? StateParameter => Code is Func<Response, Task> or Action<Response> ? null : Code.Method.GetParameters()[^1];

    /// <summary>Set once the callback has asked for a page's tree; later trees are then built before its turn.</summary>
    public bool UsesTree { get; set; }

    /// <summary>The method's name in the source; null for a lambda.</summary>
    public string? Name => Code.Method.Name switch
    {
        // The compiler calls a local function <Outer>g__Name|0_0, and a lambda <Outer>b__0_0.
        var name when name.IndexOf(">g__", StringComparison.Ordinal) is >= 0 and var mark => name[(mark + 4)..name.LastIndexOf('|')],
        var name when name.StartsWith('<') => null,
        var name => name,
    };

    public static Callback Of(Delegate code) => new(RejectAsyncVoid(code));

    /// <summary>Nothing could wait for such a method, or catch what it throws.</summary>
    public static T RejectAsyncVoid<T>(T code)
        where T : Delegate
    {
        ArgumentNullException.ThrowIfNull(code, "callback");
        return code.Method.ReturnType == typeof(void) && code.Method.IsDefined(typeof(AsyncStateMachineAttribute), inherit: false)
            ? throw new ArgumentException($"{code.Method.Name} is declared \"async void\". Declare it \"async Task\", so that the crawl can wait for it")
            : code;
    }

    /// <summary>One method may come as delegates of several types, by the type of the state that it was given.</summary>
    public bool Runs(Delegate code) => Code.Equals(code) || (StateParameter is not null && Code.Method == code.Method && Code.Target == code.Target);

    /// <summary>True the first time.</summary>
    public bool NoteMissingState() => !Interlocked.Exchange(ref lackedState, true);

    public Task InvokeAsync(Response page)
    {
        if (Code is Func<Response, Task> asynchronous)
        {
            return asynchronous(page);
        }
        if (Code is Action<Response> plain)
        {
            plain(page);
            return Task.CompletedTask;
        }
        // The method's own parameter says what to read the state as, so that a resumed job reads it the same way.
        withState ??= (Func<Response, Task>)typeof(Callback).GetMethod(nameof(Bind), BindingFlags.Instance | BindingFlags.NonPublic)!
            .MakeGenericMethod(StateParameter!.ParameterType).Invoke(this, null)!;
        return withState(page);
    }

    private Func<Response, Task> Bind<T>()
    {
        if (Code.Method.ReturnType != typeof(void))
        {
            var asynchronous = Code.Method.CreateDelegate<Func<Response, T?, Task>>(Code.Target);
            return page => asynchronous(page, page.StateFor<T>(this));
        }
        var plain = Code.Method.CreateDelegate<Action<Response, T?>>(Code.Target);
        return page =>
        {
            plain(page, page.StateFor<T>(this));
            return Task.CompletedTask;
        };
    }
}
