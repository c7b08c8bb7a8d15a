using Xunit;

namespace ScriptCrawler.TestSupport;

/// <summary>A fact that is skipped on a machine that lacks what it needs, but never in CI.</summary>
public sealed class FactNeedingAttribute : FactAttribute
{
    public FactNeedingAttribute(Need need) => Skip = Machine.ReasonToSkip(need);
}
