using ScriptCrawler.Cli.Shell.Input;
using ScriptCrawler.Cli.Terminal;

namespace ScriptCrawler.Cli.Shell.CSharp;

/// <summary>The shell's C#. Roslyn is loaded only by <see cref="WarmUp"/> or by the first line that needs it.</summary>
internal sealed class CSharpSession(ShellGlobals globals)
{
    private Task<ScriptChain>? chain;

    public bool IsWarm => chain is { IsCompletedSuccessfully: true };

    private Task<ScriptChain> Chain => chain ??= Task.Run(() => ScriptChain.StartAsync(globals, rehearse: false));

    public void WarmUp() => chain ??= Task.Run(() => ScriptChain.StartAsync(globals, rehearse: true));

    /// <param name="print">Gets the value, if the code ends in an expression.</param>
    /// <exception cref="CSharpMistakeException">The code does not compile.</exception>
    public async Task RunAsync(string code, Action<object?> print, CancellationToken cancellation)
    {
        var scripts = await Chain.WaitAsync(cancellation);
        var run = await Task.Run(() => scripts.Compile(code, print, cancellation), cancellation).WaitAsync(cancellation);

        // What the code writes may come from the page.
        var (output, errors) = (Console.Out, Console.Error);
        using var cleanOutput = new LineWriter(Screen.WriteOutput);
        using var cleanErrors = new LineWriter(line => Screen.WriteError(line));
        Console.SetOut(cleanOutput);
        Console.SetError(cleanErrors);
        try
        {
            await Abortable.RunAsync(run, cancellation);
        }
        finally
        {
            Console.SetOut(output);
            Console.SetError(errors);
        }
    }

    public async Task<IEnumerable<Completion>> CompleteAsync(string code, int wordStart) => (await Chain).Complete(code, wordStart);
}
