using ScriptCrawler.Scripting;

namespace ScriptCrawler.Host.Tests.Scripting;

public sealed class SharedAssembliesTests
{
    // Here the framework has a folder of its own, which the installed tool's has not.
    [Fact]
    public void Names_alone_tell_the_framework_from_the_packages_of_the_host() => Assert.All(
        ScriptEnvironment.HostFiles(),
        file => Assert.Equal(Path.GetDirectoryName(file) == SharedAssemblies.FrameworkFolder, SharedAssemblies.IsNamedAsFramework(Path.GetFileNameWithoutExtension(file))));
}
