namespace ScriptCrawler.Host.Tests.Shipped;

/// <summary>A form in which users get the command.</summary>
public enum Edition
{
    /// <summary>Under Wine, unless this is Windows.</summary>
    WindowsArchive,

    /// <summary>The one for this machine.</summary>
    UnixArchive,
    InstalledTool,
}
