namespace ScriptCrawler.Cli;

/// <summary>
/// Avoids a crash of .NET for Windows x64 ("Internal CLR error" in DestroyScout.Finalize) when the runtime is loaded at a low address,
/// as Wine 8 does and Windows does not. The JIT then abandons some methods halfway and compiles them again, and freeing a
/// DynamicMethod reads the missing header of its abandoned code. Unloading scripts has no part in it.
/// </summary>
internal static class LowAddressFault
{
    /// <summary>Has reflection, JSON and expressions do without dynamic methods. .NET reads the switch once, so this comes first.</summary>
    public static void Avoid()
    {
        // The runtime keeps its types near its own code.
        if (OperatingSystem.IsWindows() && typeof(object).TypeHandle.Value <= uint.MaxValue)
        {
            AppContext.SetSwitch("System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeSupported", false);
        }
    }
}
