using PrettyPrompt.Consoles;

namespace ScriptCrawler.Cli.Shell.Input;

/// <summary>
/// The editor takes keys that arrive together for pasted text, Enter among them. Here Enter and the other control keys arrive
/// alone, so a line that is pasted or typed ahead runs; only a line break inside a block of code stays part of the text.
/// </summary>
internal sealed class TypeAheadConsole : SystemConsole, IConsole
{
    private static readonly ConsoleKeyInfo Enter = new('\r', ConsoleKey.Enter, shift: false, alt: false, control: false);
    private readonly List<ConsoleKeyInfo> waiting = [];
    private bool isInText;

    bool IConsole.KeyAvailable => isInText && NextIsText();

    ConsoleKeyInfo IConsole.ReadKey(bool intercept)
    {
        if (waiting.Count == 0)
        {
            Read();
        }
        // Escape begins the sequence of a key that the editor decodes.
        isInText = NextIsText() || waiting[0].Key == ConsoleKey.Escape;
        var key = waiting[0];
        waiting.RemoveAt(0);
        return key;
    }

    private bool NextIsText()
    {
        while (waiting.Count < 2 && Console.KeyAvailable)
        {
            Read();
        }
        return waiting is [{ Key: ConsoleKey.Enter }, { KeyChar: ' ' or '\t' or '{' or '}' }, ..] or [{ KeyChar: >= ' ' and not '\u007F' }, ..]
            || (isInText && waiting is [{ Key: ConsoleKey.Tab }, { KeyChar: >= ' ' or '\t' }, ..]);
    }

    // While a line runs, the terminal turns a typed Enter into a line feed.
    private void Read() => waiting.Add(Console.ReadKey(intercept: true) is var key && key.KeyChar == '\n' && !key.Modifiers.HasFlag(ConsoleModifiers.Alt) ? Enter : key);
}
