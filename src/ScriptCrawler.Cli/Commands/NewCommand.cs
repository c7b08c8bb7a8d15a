using System.CommandLine;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Cli.Templates;

namespace ScriptCrawler.Cli.Commands;

internal static class NewCommand
{
    private const string Description = """
        Write a new spider from a template

        Templates:
          basic    one page, and the pages after it
          crawl    follows a site's links by rules
          sitemap  the pages that a sitemap lists
          xmlfeed  the entries of an XML or RSS feed
          csvfeed  the rows of a CSV file
          ftn      a whole example, with a sample site to run it on

        Examples:
          scriptcrawl new books books.example -t crawl
          scriptcrawl new ftn -t ftn
        """;

    private static readonly Argument<string> Name = new("NAME") { Description = "The spider is written to NAME.csx, which must not exist" };
    private static readonly Argument<string> Domain = new("DOMAIN") { Arity = ArgumentArity.ZeroOrOne, Description = "The site: a domain, host:port or URL" };
    private static readonly Option<string> Template = new("--template", "-t") { HelpName = "TEMPLATE", Description = "By default, basic" };

    public static Command Create()
    {
        var command = new Command("new", Description) { Name, Domain, Template };
        command.SetAction(parsed =>
        {
            var spider = new NewSpider(parsed.GetRequiredValue(Name), parsed.GetValue(Domain), parsed.GetValue(Template) ?? "basic");
            SharedOptions.LogOf(parsed).LogInformation("{Written}\nNext: scriptcrawl dev {Spider}", spider.Write(), spider.ShellWord);
        });
        return command;
    }
}
