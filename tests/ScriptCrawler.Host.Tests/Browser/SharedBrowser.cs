using ScriptCrawler.Browser.Tabs;

namespace ScriptCrawler.Host.Tests.Browser;

/// <summary>One browser for all the tests of pages, since it is slow to start. They also try its tabs' reuse.</summary>
public sealed class SharedBrowser : IAsyncLifetime
{
    internal TabPool Tabs { get; } = new(new TestLog());

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => Tabs.DisposeAsync().AsTask();
}

[CollectionDefinition(nameof(SharedBrowser))]
public sealed class SharedBrowserDefinition : ICollectionFixture<SharedBrowser>;
