using System.Text.RegularExpressions;
using ScriptCrawler.Authoring.Code;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Cli.Shell.Output;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Hints;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Shell;

/// <summary>The <c>suggest</c> command. Each selector is shown as the line that runs it.</summary>
internal static partial class SuggestionReport
{
    private const int MostSamples = 8;

    public static void Show(Response page, string argument)
    {
        var tree = page.Document.Root.Now().Tree;
        var examples = ExamplesIn(argument);
        var sightings = examples.ConvertAll(example => TextFinder.Find(tree, example));
        if (sightings.FindIndex(found => found.Count == 0) is >= 0 and var missing)
        {
            ShellOutput.Note($"The page does not show \"{examples[missing]}\".");
            ShellOutput.Hint(HiddenText.NotFound(page, examples[missing]));
            return;
        }
        var suggestions = sightings is [var only] ? new Suggester(page).ForOne(only) : new Suggester(page).ForList(sightings);
        if (suggestions.Count == 0)
        {
            ShellOutput.Note("No one selector fits. Give examples from the same list, or ask for each alone.");
            return;
        }
        suggestions.ForEach(suggestion => Write(suggestion, tree));
        if (ShellOutput.IsForPerson)
        {
            ShellOutput.Note($"In a spider: {AsCode(suggestions[0])}");
        }
    }

    /// <summary>Each quoted text; or all of it, when it is not just quoted texts.</summary>
    public static List<string> ExamplesIn(string argument)
    {
        var quoted = QuotedTexts().Match(argument);
        List<string> examples = quoted.Success ? [.. quoted.Groups["text"].Captures.Select(text => EscapedQuote().Replace(text.Value, "$1"))] : [argument];
        return examples.Exists(string.IsNullOrWhiteSpace) ? throw new UsageException("Put some text that you see on the page between the quotes.") : examples;
    }

    private static void Write(Suggestion suggestion, Tree tree)
    {
        var count = Wording.Count(suggestion.Matches.Count, "match", "matches");
        if (ShellOutput.IsForPerson)
        {
            var samples = string.Join(" | ", suggestion.Matches.Take(MostSamples).Select(node => Wording.Shortened(VisibleText.Of(tree, node), Screen.Width)));
            Screen.WriteOutput(Wording.Shortened(samples, Math.Max(10, Screen.Width - count.Length - 3)), $"{count}: ", Tone.Good);
        }
        string[] lines = [.. suggestion.Path.Css is { } css ? [$"css {css}"] : Array.Empty<string>(), $"xpath {suggestion.Path.XPath}"];
        foreach (var line in lines)
        {
            Screen.WriteOutput(ShellOutput.IsForPerson ? $"  {line}" : $"{line}\t{count}");
        }
    }

    private static string AsCode(Suggestion suggestion)
    {
        var call = suggestion.Path.Css is { } css ? $"Css({CSharpText.Literal(css)})" : $"XPath({CSharpText.Literal(suggestion.Path.XPath)})";
        var reading = (suggestion.Matches.Count > 1, suggestion.Attribute is null) switch
        {
            (true, true) => "Select(match => match.Text())",
            (true, false) => "GetAll()",
            (false, true) => "Text()",
            _ => "Get()",
        };
        return $"page.{call}.{reading}";
    }

    [GeneratedRegex("""\A(("(?<text>(\\.|[^"\\])*)"|'(?<text>(\\.|[^'\\])*)'|“(?<text>[^”]*)”)([\s,]+|\z))+\z""")]
    private static partial Regex QuotedTexts();

    [GeneratedRegex("""\\(["'\\])""")]
    private static partial Regex EscapedQuote();
}
