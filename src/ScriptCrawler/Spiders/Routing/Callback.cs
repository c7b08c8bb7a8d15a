using System.Runtime.CompilerServices;

namespace ScriptCrawler.Spiders.Routing;

/// <summary>A script's method or lambda that is given pages.</summary>
internal sealed class Callback
{
    private Callback(Delegate code) => Code = code;

    public Delegate Code { get; }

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

    public Task InvokeAsync(Response page)
    {
        if (Code is Func<Response, Task> asynchronous)
        {
            return asynchronous(page);
        }
        ((Action<Response>)Code)(page);
        return Task.CompletedTask;
    }
}
