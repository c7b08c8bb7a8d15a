using Xunit;

namespace ScriptCrawler.TestSupport;

/// <summary>A theory that is skipped on a machine that lacks what it needs, but never in CI.</summary>
public sealed class TheoryNeedingAttribute : TheoryAttribute
{
    public TheoryNeedingAttribute(Need need) => Skip = Machine.ReasonToSkip(need);
}
