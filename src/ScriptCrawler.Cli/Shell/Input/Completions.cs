using System.Text.RegularExpressions;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Hosting.Hints;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Shell.Input;

internal sealed record Completion(string Text, string Description = "");

/// <summary>What could come at the caret: a command, a name from the page, or a C# name.</summary>
/// <param name="Start">Where the word begins that a completion replaces.</param>
/// <param name="FromPage">Picks the page's names that fit here; null outside a selector.</param>
internal sealed partial record Completions(string BeforeCaret, int Start, Func<PageNames, IEnumerable<string>>? FromPage)
{
    private bool IsFirstWord => BeforeCaret[..Start].Trim().Length == 0;

    private char Trigger => Start > 0 ? BeforeCaret[Start - 1] : ' ';

    public static Completions At(string beforeCaret)
    {
        var kind = ShellLine.Parse(beforeCaret + "x").Kind;
        var inCall = kind == LineKind.CSharp ? OpenSelectorCall().Match(beforeCaret) : Match.Empty;
        var isCss = kind == LineKind.Css || (inCall.Success && inCall.Groups["method"].Value != "XPath");
        var isSelector = isCss || kind == LineKind.XPath || inCall.Success;
        var start = beforeCaret.Length - beforeCaret.Reverse().TakeWhile(letter => char.IsLetterOrDigit(letter) || letter == '_' || (isSelector && letter == '-')).Count();
        var lead = beforeCaret[..start];
        return new(beforeCaret, start, isCss ? names => ForCss(lead, names) : isSelector ? names => ForXPath(lead, names) : kind == LineKind.CSharp || lead.Trim().Length == 0 ? null : _ => []);
    }

    /// <summary>The list opens unasked straight after a sign that a name must follow, but never makes typing wait for the compiler.</summary>
    public bool OpensUnasked(ShellSession session) => Start == BeforeCaret.Length && (FromPage is null
        ? Trigger == '.' && Start > 1 && !char.IsDigit(BeforeCaret[Start - 2]) && session.CSharp.IsWarm
        : Trigger is '.' or '#' or '\'' or '"');

    public async Task<IEnumerable<Completion>> FindAsync(ShellSession session)
    {
        IEnumerable<Completion> found;
        try
        {
            found = FromPage is null ? await FindInCodeAsync(session)
                : session.Page is { } page ? [.. FromPage(new PageNames(page)).Select(name => new Completion(name))]
                : [];
        }
        catch (PageException)
        {
            // A page that cannot be read says so when a query runs.
            found = [];
        }
        return found.Where(word => word.Text.Contains(BeforeCaret[Start..], StringComparison.OrdinalIgnoreCase)).DistinctBy(word => word.Text);
    }

    private static IEnumerable<string> ForCss(string lead, PageNames names) => lead switch
    {
        [.., '.'] => names.Classes.Select(SelectorText.CssName),
        [.., '#'] => names.Ids.Select(SelectorText.CssName),
        [.., ':', ':'] => ["text", "attr("],
        [.., '['] or [.., 'a', 't', 't', 'r', '('] => names.Attributes,
        [.., '=', '\'' or '"'] or [.., not '(', '\'' or '"'] => [],
        _ => names.Tags,
    };

    private static IEnumerable<string> ForXPath(string lead, PageNames names) => OpenValue().Match(lead) switch
    {
        { Success: true } value when value.Groups["attribute"].Value is "class" or "" && !value.Groups["equals"].Success => names.Classes,
        { Success: true } value => names.ValuesOf(value.Groups["attribute"].Value),
        _ when lead.EndsWith('@') => names.Attributes,
        _ when lead.EndsWith('/') => [.. names.Tags, "text()"],
        _ => [],
    };

    private async Task<IEnumerable<Completion>> FindInCodeAsync(ShellSession session)
    {
        var commands = IsFirstWord ? ShellLine.Commands.Append("response").Select(command => new Completion(command)).ToList() : [];
        return commands.Exists(command => command.Text.StartsWith(BeforeCaret[Start..], StringComparison.Ordinal))
            ? commands
            : await session.CSharp.CompleteAsync(BeforeCaret, Start);
    }

    [GeneratedRegex("""(?<method>Css|XPath|Find\w*)\(\s*[@$]*"[^"]*\z""")]
    private static partial Regex OpenSelectorCall();

    [GeneratedRegex("""(@(?<attribute>[\w-]+)\s*((?<equals>=)|,)|has-class\()\s*['"]\z""")]
    private static partial Regex OpenValue();
}
