using ScriptCrawler.Host.Tests.Commands;

namespace ScriptCrawler.Host.Tests.Shipped;

[CollectionDefinition(nameof(SharingEditions))]
public sealed class SharingEditions : ICollectionFixture<Editions>;

/// <summary>Uses the command as it is shipped: precompiled, and with a runtime of its own.</summary>
[Collection(nameof(SharingEditions))]
public abstract class ShippedTest(Editions editions) : CommandTest
{
    protected Editions Editions => editions;

    protected CommandProcess Start(Edition edition, params string[] arguments) => editions.Start(edition, Folder.Path, arguments);

    protected Task<CommandProcess> RunAsync(Edition edition, params string[] arguments) => Start(edition, arguments).FinishAsync();

    /// <summary>Waits for something that a running command should bring about.</summary>
    protected static async Task UntilAsync(CommandProcess command, Func<bool> condition)
    {
        await Eventually.True(() => condition() || command.HasExited);
        Assert.False(command.HasExited, $"The command ended. It wrote:\n{command.Output}\n{command.Errors}");
    }
}
