using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Spiders.Routing;

namespace ScriptCrawler.Spiders;

// Callbacks that take their state as a second parameter. Where a method has overloads of both kinds, the plain one is meant.
public sealed partial class Response
{
    /// <summary>Queues a page for a callback that also gets a value, as in <c>void Detail(Response page, int year)</c>.</summary>
    /// <param name="href">A relative or absolute URL, a <see cref="Link"/>, or a selector for a link. Null does nothing.</param>
    /// <param name="callback">A named method.</param>
    /// <param name="state">Anything that JSON can hold. The callback gets a copy.</param>
    [OverloadResolutionPriority(-1)]
    public void Follow<TState>(object? href, Func<Response, TState, Task> callback, TState state) => FollowOne(href, callback, Given(state));

    /// <inheritdoc cref="Follow{TState}(object?, Func{Response, TState, Task}, TState)"/>
    [OverloadResolutionPriority(-2)]
    public void Follow<TState>(object? href, Action<Response, TState> callback, TState state) => FollowOne(href, callback, Given(state));

    /// <summary>Follows each of a selection, or of a list of URLs or links, with a value for the callback's second parameter.</summary>
    [OverloadResolutionPriority(-1)]
    public void FollowAll<TState>(IEnumerable<object?>? hrefs, Func<Response, TState, Task> callback, TState state) => FollowEach(hrefs, callback, Given(state));

    /// <inheritdoc cref="FollowAll{TState}(IEnumerable{object?}?, Func{Response, TState, Task}, TState)"/>
    [OverloadResolutionPriority(-2)]
    public void FollowAll<TState>(IEnumerable<object?>? hrefs, Action<Response, TState> callback, TState state) => FollowEach(hrefs, callback, Given(state));

    /// <summary>Fills in a form and sends it as a browser would, with a value for the callback's second parameter.</summary>
    [OverloadResolutionPriority(-1)]
    public void Submit<TState>(string formCss, object? fields, Func<Response, TState, Task> callback, TState state) =>
        SubmitForm(formCss, fields, callback, Given(state));

    /// <inheritdoc cref="Submit{TState}(string, object?, Func{Response, TState, Task}, TState)"/>
    [OverloadResolutionPriority(-2)]
    public void Submit<TState>(string formCss, object? fields, Action<Response, TState> callback, TState state) =>
        SubmitForm(formCss, fields, callback, Given(state));

    /// <summary>The value for a callback's second parameter.</summary>
    internal T? StateFor<T>(Callback callback)
    {
        var parameter = callback.StateParameter!.Name;
        if (Queued.State is null && callback.NoteMissingState())
        {
            spider.Log.LogWarning("The request for {Url} has no state, so {Callback} gets the default value for {Parameter}.", Target.Display, callback.Name, parameter);
        }
        try
        {
            return State<T>();
        }
        catch (Exception error) when (error is JsonException or NotSupportedException or InvalidOperationException)
        {
            var state = Queued.State!.Length > 80 ? Queued.State[..80] + "…" : Queued.State;
            throw new InvalidOperationException($"The state {state} does not fit the parameter {parameter} of {callback.Name}. {error.Message}");
        }
    }

    // A null that the script gave is stored as JSON's null, to tell it from a request that has no state.
    private static object Given(object? state) => state ?? JsonElement.Parse("null");
}
