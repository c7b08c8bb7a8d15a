using Xunit;

namespace ScriptCrawler.TestSupport;

/// <summary>A theory about a fault that only Windows can have.</summary>
public sealed class WindowsTheoryAttribute : TheoryAttribute
{
    public WindowsTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? null : "Needs Windows";
}
