using System.IO.Pipes;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace ScriptCrawler.Items.Files;

/// <summary>Outputs that are not files. Windows has no /dev, so the usual names there are given their meaning here.</summary>
internal static class Devices
{
    private const string Pipes = @"\\.\pipe\";
    private const int BrokenPipe = 32;

    /// <summary>The device that a name stands for on Windows; null for any other name, and on other systems.</summary>
    public static string? OnWindows(string name) => !OperatingSystem.IsWindows() ? null : name.ToUpperInvariant() switch
    {
        "/DEV/STDOUT" or "/DEV/FD/1" => "/dev/stdout",
        "/DEV/STDERR" or "/DEV/FD/2" => "/dev/stderr",
        "/DEV/NULL" or "NUL" or "NUL:" or @"\\.\NUL" => "/dev/null",
        "/DEV/TTY" or "CON" or "CON:" or "CONOUT$" or @"\\.\CON" => @"\\.\CONOUT$",
        _ => name.StartsWith(Pipes, StringComparison.OrdinalIgnoreCase) ? name : null,
    };

    /// <param name="device">As <see cref="OnWindows"/> gives it.</param>
    public static Stream Open(string device) => device switch
    {
        "/dev/stdout" => OpenStandardOutput(),
        "/dev/stderr" => Console.OpenStandardError(),
        "/dev/null" => Stream.Null,
        _ => new FileStream(device, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0),
    };

    /// <summary>Console's own stream hides a broken pipe; a FileStream would write a regular file at an offset of its own.</summary>
    public static Stream OpenStandardOutput()
    {
        var handle = OperatingSystem.IsWindows() ? GetStdHandle(-11) : 1;
        if (OperatingSystem.IsWindows())
        {
            const int Pipe = 3;
            return GetFileType(handle) == Pipe
                ? new AnonymousPipeClientStream(PipeDirection.Out, new SafePipeHandle(handle, ownsHandle: false))
                : Console.OpenStandardOutput();
        }
        var direct = new FileStream(new SafeFileHandle(handle, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        if (!direct.CanSeek)
        {
            return direct;
        }
        direct.Dispose();
        return Console.OpenStandardOutput();
    }

    /// <summary>Whether a write failed because the pipe's reader has gone.</summary>
    public static bool IsClosed(Stream stream, IOException error) =>
        error.HResult == BrokenPipe || stream is PipeStream { IsConnected: false };

    [DllImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    public static extern nint GetStdHandle(int number);

    [DllImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern int GetFileType(nint handle);
}
