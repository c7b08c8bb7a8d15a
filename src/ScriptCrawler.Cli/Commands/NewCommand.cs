using System.CommandLine;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Authoring.Fields;
using ScriptCrawler.Authoring.Planning;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Cli.Authoring;
using ScriptCrawler.Cli.Editors;
using ScriptCrawler.Cli.Templates;
using ScriptCrawler.Hosting;
using ScriptCrawler.Scripting;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Commands;

internal static class NewCommand
{
    private const string Description = """
        Write a new spider, from a page or from a template

        With --from, it finds the page's list, article, product or feed, and shows the first rows.

        Templates:
          basic    one page, and the pages after it
          crawl    follows a site's links by rules
          sitemap  the pages that a sitemap lists
          xmlfeed  the entries of an XML or RSS feed
          csvfeed  the rows of a CSV file
          ftn      a whole example, with a sample site to run it on

        Examples:
          scriptcrawl new books --from https://books.example/fiction
          scriptcrawl new books --from https://books.example/fiction --details
          scriptcrawl new books --from saved.html --field "title=Moby Dick" --field price=12.50
          scriptcrawl new books books.example -t crawl
          scriptcrawl new ftn -t ftn
          scriptcrawl new --editor
        """;

    private static readonly Argument<string> Name = new("NAME")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "The spider is written to NAME.csx, which must not exist",
    };

    private static readonly Argument<string> Domain = new("DOMAIN") { Arity = ArgumentArity.ZeroOrOne, Description = "The site: a domain, host:port or URL" };
    private static readonly Option<string> Template = new("--template", "-t") { HelpName = "TEMPLATE", Description = "By default, basic" };
    private static readonly Option<string> From = new("--from") { HelpName = "URL", Description = "The page, or a saved file, to write the spider for" };
    private static readonly Option<string[]> Fields = SharedOptions.Repeatable("--field", "NAME=TEXT", "Just these fields, each by a value that the page shows");
    private static readonly Option<bool> Details = new("--details") { Description = "Also read each record's own page" };
    private static readonly Option<int?> List = new("--list") { HelpName = "NUMBER", Description = "Another of the page's lists, by the number that was shown for it" };
    private static readonly Option<bool> Editor = new("--editor") { Description = "Set up an editor's completion for this folder" };

    private static Option[] FromOptions => [Fields, Details, List, SharedOptions.Settings];

    public static Command Create()
    {
        Template.CompletionSources.Add(NewSpider.Templates);
        var command = new Command("new", Description)
        {
            Name, Domain, Template, From, Fields, Details, List, SharedOptions.Settings, Editor,
        };
        command.SetAction(async parsed =>
        {
            var log = SharedOptions.LogOf(parsed);
            if (parsed.GetValue(Name) is { } name)
            {
                await WriteSpiderAsync(new NewScript(name), parsed, log);
            }
            else if (!parsed.GetValue(Editor) || FirstGiven(parsed, [Template, From, .. FromOptions]) is not null)
            {
                throw new UsageException("The spider needs a name, as in: scriptcrawl new books\nSee: scriptcrawl new --help");
            }
            if (parsed.GetValue(Editor))
            {
                new EditorSetUp("", EditorReferences.Find(), log).Write();
            }
        });
        return command;
    }

    private static Option? FirstGiven(ParseResult parsed, Option[] options) =>
        Array.Find(options, option => parsed.GetResult(option) is { Implicit: false });

    private static async Task WriteSpiderAsync(NewScript script, ParseResult parsed, ILogger log)
    {
        if (parsed.GetValue(From) is { } address)
        {
            var inputs = new SpiderInputs([], SharedOptions.PairsOf(parsed, SharedOptions.Settings));
            await new SpiderFromPage(script, WishesOf(parsed), inputs, log).WriteAsync(address);
            return;
        }
        if (FirstGiven(parsed, FromOptions) is { } stray)
        {
            throw new UsageException($"{stray.Name} needs a page to look at. Add --from URL.");
        }
        var written = new NewSpider(script, parsed.GetValue(Domain), parsed.GetValue(Template) ?? "basic").Write();
        log.LogInformation("{Written}\nNext: scriptcrawl dev {Spider}", written, script.ShellWord);
    }

    private static Wishes WishesOf(ParseResult parsed)
    {
        if (parsed.GetValue(Template) is not null)
        {
            throw new UsageException("--from works the spider out from the page, and uses no template. Leave out one of the two.");
        }
        if (parsed.GetValue(Domain) is { } extra)
        {
            throw new UsageException($"\"{extra}\" is one word too many: --from names the site. A value with spaces needs quotes, as in --field \"title=Moby Dick\".");
        }
        var examples = Array.ConvertAll(SharedOptions.PairsOf(parsed, Fields), pair => new Example(pair.Key, pair.Value));
        if (Array.Find(examples, example => example.Name == "" || TextFinder.Plain(example.Text) == "") is { } blank)
        {
            throw new UsageException($"--field {blank.Name}=: give a name, and after the \"=\" a value that the page shows, as in --field price=12.50.");
        }
        return examples.GroupBy(example => example.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is { Key: var twice }
            ? throw new UsageException($"--field {twice} is given twice. One value is enough for each field.")
            : new Wishes(examples, parsed.GetValue(Details), parsed.GetValue(List));
    }
}
