using ScriptCrawler.Cli.Shell.CSharp;
using ScriptCrawler.Cli.Shell.Input;
using ScriptCrawler.Cli.Shell.Output;
using ScriptCrawler.Hosting;
using ScriptCrawler.Hosting.Hints;
using ScriptCrawler.Selectors.Css;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Shell;

/// <summary>Explains a line that is not C#, and may not have been meant as C#.</summary>
internal static class MistakeReport
{
    public static bool LooksLikeCss(string line) =>
        !line.Contains('\n') && (line.TrimStart() is ['.' or '#' or '[', ..] || (Tag)KnownNames.Find(FirstWord(line)) != Tag.None) && CssQuery.IsValid(line);

    public static void Show(string line, CSharpMistakeException mistake, Response? page)
    {
        var css = new Query(line, IsCss: true);
        if (!mistake.IsAboutMember && page is not null && css.Try(page).Count is > 0 and var matches)
        {
            ShellOutput.Error("That is neither XPath nor C#.");
            ShellOutput.Hint($"As a CSS selector it has {Wording.Count(matches, "match", "matches")}. Type: {css}");
            return;
        }
        ShellOutput.Error(mistake.Message);
        var word = FirstWord(line);
        if (!mistake.IsAboutMember && LooksLikeCss(line))
        {
            ShellOutput.Hint($"For a CSS selector, type: {css}");
        }
        else if (line[word.Length..] is [] or [' ', ..] && word != "var" && Spelling.Nearest(word, ShellLine.Commands) is { } command && command != word)
        {
            ShellOutput.Hint($"Did you mean the command {command}?");
        }
    }

    private static string FirstWord(string line) => string.Concat(line.TrimStart().TakeWhile(char.IsAsciiLetterOrDigit));
}
