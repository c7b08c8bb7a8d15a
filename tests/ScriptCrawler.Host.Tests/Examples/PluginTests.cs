namespace ScriptCrawler.Host.Tests.Examples;

public sealed class PluginTests
{
    [Fact]
    public async Task The_example_plugin_counts_words()
    {
        using var folder = new TempFolder();

        using var run = await Example.RunAsync(folder, "plugin/words");

        Assert.Equal(["A Field Guide to Puddles|5", "Knots for the Impatient|4"], run.ExitsWith(0).Items.Rows("text", "words"));
        Assert.Contains("Counted 9 words", run.Errors);
    }
}
