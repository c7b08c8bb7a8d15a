using System.Runtime.InteropServices;
using ScriptCrawler.Cli.Shell.Input;
using ScriptCrawler.Cli.Shell.Output;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Scripting;

namespace ScriptCrawler.Cli.Shell;

/// <summary>Reads lines and runs them until the input ends. Neither a mistake nor Ctrl-C in a line gets past it.</summary>
internal sealed class ShellLoop(ShellSession session)
{
    private readonly TaskCompletionSource<string?> interruptedWhileIdle = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile Func<Task>? interruptLine;

    public async Task<int> RunAsync()
    {
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnInterrupt);
        await using var input = ShellOutput.IsForPerson && Screen.IsLive && Console.WindowWidth > 0 ? OpenPrompt() : new PipedInput();
        while (await await Task.WhenAny(interruptedWhileIdle.Task, input.ReadAsync()) is { } text && ShellLine.Parse(text) is { Kind: not LineKind.Exit } line)
        {
            await RunAsync(line);
        }
        return interruptedWhileIdle.Task.IsCompleted ? ExitStatus.Interrupted : ExitStatus.Finished;
    }

    // A method of its own, so that piped lines never load the line editor.
    private IShellInput OpenPrompt()
    {
        ShellOutput.Note(session.Page is null ? "Open a page with: fetch URL. Type help for more." : ShellHelp.Welcome);
        session.CSharp.WarmUp();
        return PromptInput.Open(session);
    }

    private async Task RunAsync(ShellLine line)
    {
        // Not disposed: a signal may still be on its way to it.
        var cancellation = new CancellationTokenSource();
        interruptLine = cancellation.CancelAsync;
        try
        {
            await session.RunAsync(line, cancellation.Token);
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            session.AbandonDownloads();
            Screen.WriteError("", ShellOutput.IsForPerson ? " Interrupted." : "Interrupted.", Tone.Caution);
        }
        catch (Exception error)
        {
            ShellOutput.Error(ScriptErrors.Describe(error));
        }
        finally
        {
            interruptLine = null;
        }
    }

    private void OnInterrupt(PosixSignalContext signal)
    {
        signal.Cancel = true;
        if (interruptLine is { } interrupt)
        {
            _ = interrupt();
        }
        else if (Console.IsInputRedirected)
        {
            interruptedWhileIdle.TrySetResult(null);
        }
    }
}
