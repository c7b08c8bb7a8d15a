using System.Runtime.InteropServices;
using System.Text;

namespace ScriptCrawler.Scripting.Caching;

/// <summary>.NET does not tell who owns a file. Linux does, through a call whose layout is the same on every processor.</summary>
internal static class FileOwner
{
    private const int WorkingFolder = -100;
    private const uint WantOwner = 0x8;
    private const int StatusWords = 64;
    private const int OwnerWord = 5;

    /// <summary>Whether the owner is known, and is neither this user nor root.</summary>
    public static bool IsAnotherUser(string path)
    {
        if (!OperatingSystem.IsLinux())
        {
            return false;
        }
        try
        {
            var status = new uint[StatusWords];
            return Status(WorkingFolder, Encoding.UTF8.GetBytes(path + '\0'), 0, WantOwner, status) == 0
                && status[OwnerWord] != 0
                && status[OwnerWord] != CurrentUser();
        }
        catch (Exception error) when (error is EntryPointNotFoundException or DllNotFoundException)
        {
            return false;
        }
    }

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Status(int folder, byte[] path, int flags, uint wanted, [Out] uint[] status);

    [DllImport("libc", EntryPoint = "geteuid")]
    private static extern uint CurrentUser();
}
