using System.Runtime.InteropServices;
using System.Text;
using ScriptCrawler.Items.Files;

namespace ScriptCrawler.Cli.Terminal;

/// <summary>A console on Windows starts with a legacy code page, and may show escape sequences as text.</summary>
internal static class WindowsConsole
{
    private const int StandardOutput = -11;
    private const int StandardError = -12;
    private const uint VirtualTerminal = 4;

    /// <summary>The code page belongs to the window, so it is put back for the programs that come after.</summary>
    public static void UseUtf8()
    {
        var codePage = GetConsoleOutputCP();
        try
        {
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
            AppDomain.CurrentDomain.ProcessExit += (_, _) => SetConsoleOutputCP(codePage);
        }
        catch (IOException)
        {
            // A scheduled task may have no console.
        }
    }

    /// <returns>Whether standard error now understands them.</returns>
    public static bool EnableEscapes()
    {
        Enable(Devices.GetStdHandle(StandardOutput));
        return Enable(Devices.GetStdHandle(StandardError));

        static bool Enable(nint console) => GetConsoleMode(console, out var mode) && SetConsoleMode(console, mode | VirtualTerminal);
    }

    [DllImport("kernel32")]
    private static extern uint GetConsoleOutputCP();

    [DllImport("kernel32")]
    private static extern bool SetConsoleOutputCP(uint codePage);

    [DllImport("kernel32")]
    private static extern bool GetConsoleMode(nint console, out uint mode);

    [DllImport("kernel32")]
    private static extern bool SetConsoleMode(nint console, uint mode);
}
