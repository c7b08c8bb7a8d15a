using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;

namespace ScriptCrawler.Cli.Terminal;

/// <summary>Ctrl-C, and SIGTERM alike: the first asks for an orderly end, and the second for an end at once.</summary>
internal sealed class Interrupts : IDisposable
{
    // After the second signal, the outputs get this long to close.
    private static readonly TimeSpan LastMoment = TimeSpan.FromSeconds(2);
    private readonly PosixSignalRegistration[] registrations;
    private readonly ILogger log;
    private (Action Finish, Action Abort)? handlers;
    private int count;

    public Interrupts(ILogger log)
    {
        this.log = log;
        registrations = [PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal), PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal)];
    }

    public bool WasInterrupted => count > 0;

    /// <summary>Until this is called there is nothing to finish, and a signal ends the process.</summary>
    public void Handle(Action finish, Action abort) => handlers = (finish, abort);

    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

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
