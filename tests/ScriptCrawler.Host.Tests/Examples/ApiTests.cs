namespace ScriptCrawler.Host.Tests.Examples;

public sealed class ApiTests
{
    [Fact]
    public async Task All_pages_are_read()
    {
        using var folder = new TempFolder();

        using var run = await Example.RunAsync(folder, "api");

        Assert.Equal(
            [
                "A Field Guide to Puddles|Ada Example|12.5",
                "Knots for the Impatient|Bo Sample|8",
                "Maps of Small Gardens||21",
                "The Quiet Kettle|Zoë Mock|15.25",
                "Twelve Kinds of Fog|Cy Dummy|9.99",
            ],
            run.ExitsWith(0).Items.Rows("title", "author", "price"));
    }
}
