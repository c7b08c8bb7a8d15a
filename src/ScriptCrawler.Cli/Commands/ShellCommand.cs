using System.CommandLine;
using ScriptCrawler.Cli.Shell;
using ScriptCrawler.Hosting.Visiting;

namespace ScriptCrawler.Cli.Commands;

internal static class ShellCommand
{
    private const string Description = """
        Try XPath, CSS and C# on a page

        Type help at the prompt to see what it can do. Lines may also be piped in; the answers are then plain.

        Examples:
          scriptcrawl shell https://example.com/
          scriptcrawl shell https://books.example/ --spider books
          echo '//h1/text()' | scriptcrawl shell saved.html
        """;

    private static readonly Argument<string?> Page = new("URL or FILE") { Arity = ArgumentArity.ZeroOrOne, Description = "The page to begin with" };

    public static Command Create()
    {
        var command = new Command("shell", Description) { Page, PageOptions.Spider, PageOptions.Render, SharedOptions.Arguments, SharedOptions.Settings };
        command.SetAction((parsed, _) => RunAsync(parsed));
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed)
    {
        var first = parsed.GetValue(Page) is { } address ? PageAddress.Parse(address) : null;
        var spider = parsed.GetValue(PageOptions.Spider);
        await using var visitor = await PageOptions.OpenVisitorAsync(parsed, spider);
        var session = new ShellSession(visitor, hasSpider: spider is not null);
        if (first is not null)
        {
            session.Open(await visitor.GetAsync(first));
        }
        return await new ShellLoop(session).RunAsync();
    }
}
