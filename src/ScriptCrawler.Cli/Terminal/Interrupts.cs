using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;

namespace ScriptCrawler.Cli.Terminal;

/// <summary>
/// Ctrl-C, and SIGTERM or Ctrl-Break alike: the first asks for an orderly end, and the second for an end at once.
/// </summary>
internal sealed class Interrupts : IDisposable
{
    // After the second signal, the outputs get this long to close.
    private static readonly TimeSpan LastMoment = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan TimeThatWindowsGives = TimeSpan.FromSeconds(5);
    private readonly PosixSignalRegistration[] registrations;
    private readonly TaskCompletionSource ended = new();
    private readonly ILogger log;
    private (Action Finish, Action Abort)? handlers;
    private int count;

    public Interrupts(ILogger log)
    {
        this.log = log;
        // On Windows, SIGQUIT is Ctrl-Break, SIGHUP the closing of the window, and SIGTERM a shutdown.
        registrations = OperatingSystem.IsWindows()
            ? [.. On(OnSignal, PosixSignal.SIGINT, PosixSignal.SIGQUIT), .. On(OnClose, PosixSignal.SIGHUP, PosixSignal.SIGTERM)]
            : On(OnSignal, PosixSignal.SIGINT, PosixSignal.SIGTERM);
    }

    public bool WasInterrupted => count > 0;

    /// <summary>Until this is called there is nothing to finish, and a signal ends the process.</summary>
    public void Handle(Action finish, Action abort) => handlers = (finish, abort);

    public void Dispose()
    {
        ended.TrySetResult();
        Array.ForEach(registrations, registration => registration.Dispose());
    }

    private static PosixSignalRegistration[] On(Action<PosixSignalContext> handler, params PosixSignal[] signals) =>
        Array.ConvertAll(signals, signal => PosixSignalRegistration.Create(signal, handler));

    // Windows ends the process as soon as this returns, so it waits while the outputs are written.
    private void OnClose(PosixSignalContext signal)
    {
        if (handlers is var (finish, abort))
        {
            Interlocked.Increment(ref count);
            finish();
            abort();
            ended.Task.Wait(TimeThatWindowsGives);
        }
    }

    private void OnSignal(PosixSignalContext signal)
    {
        signal.Cancel = true;
        if (handlers is not var (finish, abort))
        {
            Environment.Exit(ExitStatus.Interrupted);
        }
        else if (Interlocked.Increment(ref count) == 1)
        {
            finish();
            log.LogInformation("Finishing the pages in flight. Press Ctrl-C again to stop at once.");
        }
        else
        {
            abort();
            new Thread(ExitSoon) { IsBackground = true }.Start();
        }
    }

    private static void ExitSoon()
    {
        Thread.Sleep(LastMoment);
        Environment.Exit(ExitStatus.Interrupted);
    }
}
