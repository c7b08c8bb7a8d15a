using System.Reflection;
using Xunit.Sdk;

namespace ScriptCrawler.Host.Tests.Shipped;

/// <summary>Runs a theory on one edition, or says what is missing for that.</summary>
public sealed class FromAttribute : DataAttribute
{
    private readonly Edition edition;

    public FromAttribute(Edition edition)
    {
        this.edition = edition;
        Skip = Editions.ReasonToSkip(edition);
    }

    public override IEnumerable<object[]> GetData(MethodInfo testMethod) => [[edition]];
}
