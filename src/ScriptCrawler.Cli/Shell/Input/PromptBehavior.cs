using PrettyPrompt;
using PrettyPrompt.Completion;
using PrettyPrompt.Consoles;
using PrettyPrompt.Documents;
using PrettyPrompt.Highlighting;
using ScriptCrawler.Cli.Shell.CSharp;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Shell.Input;

/// <summary>What the keys do at the prompt.</summary>
internal sealed class PromptBehavior(ShellSession session) : PromptCallbacks
{
    private bool isListOpen;
    private bool hasMovedInList;

    /// <summary>The editor does not report that its list closes when a line ends.</summary>
    public void BeginLine() => isListOpen = hasMovedInList = false;

    protected override IEnumerable<(KeyPressPattern Pattern, KeyPressCallbackAsync Callback)> GetKeyPressCallbacks()
    {
        yield return (new(ConsoleModifiers.Control, ConsoleKey.D), (text, _, _) => Task.FromResult(text.Length == 0 ? new KeyPressCallbackResult(text, null) : null));
    }

    protected override Task<IReadOnlyCollection<FormatSpan>> HighlightCallbackAsync(string text, CancellationToken cancellationToken) =>
        Task.FromResult(Highlighter.SpansOf(text));

    protected override Task<KeyPress> TransformKeyPressAsync(string text, int caret, KeyPress keyPress, CancellationToken cancellationToken)
    {
        var key = keyPress.ConsoleKeyInfo;
        hasMovedInList = isListOpen && (key.Key is ConsoleKey.UpArrow or ConsoleKey.DownArrow || (hasMovedInList && key.Key == ConsoleKey.Enter));
        return Task.FromResult(key switch
        {
            { Key: ConsoleKey.Tab, Modifiers: 0 } when !isListOpen && (text.Length == 0 || text[..caret].Split('\n')[^1].Trim().Length > 0) =>
                new KeyPress(new ConsoleKeyInfo('\0', ConsoleKey.Spacebar, shift: false, alt: false, control: true)),
            { Key: ConsoleKey.Enter, Modifiers: 0 } when !hasMovedInList && NeedsMore(text) =>
                new KeyPress(new ConsoleKeyInfo('\r', ConsoleKey.Enter, shift: true, alt: false, control: false)),
            _ => keyPress,
        });
    }

    // Enter runs what was typed, unless an entry of the list has been picked with the arrows.
    protected override Task<bool> ConfirmCompletionCommit(string text, int caret, KeyPress keyPress, CancellationToken cancellationToken) =>
        Task.FromResult(keyPress.ConsoleKeyInfo.Key == ConsoleKey.Tab || hasMovedInList);

    protected override Task<bool> ShouldOpenCompletionWindowAsync(string text, int caret, KeyPress keyPress, CancellationToken cancellationToken)
    {
        var isTyped = (keyPress.ConsoleKeyInfo.KeyChar >= ' ' || keyPress.PastedText is not null) && caret > 0;
        return Task.FromResult(isTyped && Completions.At(text[..caret]).OpensUnasked(session));
    }

    protected override Task<TextSpan> GetSpanToReplaceByCompletionAsync(string text, int caret, CancellationToken cancellationToken) =>
        Task.FromResult(TextSpan.FromBounds(Completions.At(text[..caret]).Start, caret));

    protected override async Task<IReadOnlyList<CompletionItem>> GetCompletionItemsAsync(string text, int caret, TextSpan spanToBeReplaced, CancellationToken cancellationToken) =>
    [
        .. from word in await Completions.At(text[..caret]).FindAsync(session)
           where TerminalText.Clean(word.Text) == word.Text
           select new CompletionItem(word.Text, getExtendedDescription: _ => Task.FromResult(new FormattedString(word.Description))),
    ];

    protected override Task CompletionWindowOpenedAsync(string text, int caret, CancellationToken cancellationToken) => Task.FromResult(isListOpen = true);

    protected override Task CompletionWindowClosedAsync(string text, int caret, CancellationToken cancellationToken) => Task.FromResult(isListOpen = false);

    /// <summary>Two empty lines run unfinished code all the same, and so show what it lacks.</summary>
    private static bool NeedsMore(string text) =>
        ShellLine.Parse(text).Kind == LineKind.CSharp && !text.Replace(" ", "", StringComparison.Ordinal).EndsWith("\n\n", StringComparison.Ordinal) && !Submission.IsComplete(text);
}
