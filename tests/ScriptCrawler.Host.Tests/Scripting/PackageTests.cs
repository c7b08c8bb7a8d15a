using System.IO.Compression;
using System.Runtime.InteropServices;
using ScriptCrawler.Scripting;

namespace ScriptCrawler.Host.Tests.Scripting;

/// <summary>The real SDK restores from a folder feed, which a nuget.config beside the script names.</summary>
public sealed class PackageTests : IDisposable
{
    private readonly ScriptFolder folder = new();

    public PackageTests()
    {
        // It would win over the folder below, and put the tests' packages among the user's own.
        Environment.SetEnvironmentVariable("NUGET_PACKAGES", null);
        Directory.CreateDirectory(folder.Files["feed"]);
        folder.Files.Write("nuget.config", """
            <configuration>
              <config><add key="globalPackagesFolder" value="unpacked" /></config>
              <packageSources><clear /><add key="test" value="feed" /></packageSources>
            </configuration>
            """);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_package_comes_with_its_managed_and_native_dependencies_and_is_restored_once()
    {
        // Any native library will do, so one of the runtime's own goes in under another name.
        var native = Directory.GetFiles(SharedAssemblies.FrameworkFolder, "libSystem.Native.*").Single();
        var inner = TestLibrary.Build(folder.Files["built/Test.Inner.dll"], """
            public static class Inner
            {
                [System.Runtime.InteropServices.DllImport("packaged", EntryPoint = "SystemNative_GetPid")]
                public static extern int ProcessId();
            }
            """);
        var outer = TestLibrary.Saying(folder.Files["built/Test.Outer.dll"], "Outer", "\"process \" + Inner.ProcessId()", needs: inner);
        Publish("Test.Inner", "1.0.0", "", (inner, "lib/net10.0/Test.Inner.dll"), (native, $"runtimes/{RuntimeInformation.RuntimeIdentifier}/native/libpackaged{Path.GetExtension(native)}"));
        Publish("Test.Outer", "1.2.3", "<dependency id='Test.Inner' version='1.0.0' />", (outer, "lib/net10.0/Test.Outer.dll"));
        Publish("Test.Outer", "2.0.0", "");

        Assert.Equal([$"process {Environment.ProcessId}"], await folder.RunAsync("#r \"nuget: Test.Outer, 1.2.3\"\nSay(Outer.Word());"));

        // Any further restore would now fail.
        folder.Files.Write("nuget.config", "broken");
        Assert.True(folder.Compile().FromCache);
        Assert.Equal(["True"], await folder.RunAsync("#r \"nuget:test.outer,1.2.3\"\nSay(Inner.ProcessId() > 0);"));

        var unpacked = Directory.GetFiles(folder.Files["unpacked"], "Test.Inner.dll", SearchOption.AllDirectories).Single();
        File.Move(unpacked, unpacked + ".gone");
        Assert.Contains("main.csx(1,4): error: Cannot restore test.outer: NuGet.Config is not valid XML", folder.Failure().Message);
    }

    [Fact]
    public async Task A_native_library_of_a_package_wins_over_the_hosts_of_that_name()
    {
        var native = Directory.GetFiles(SharedAssemblies.FrameworkFolder, "libSystem.Native.*").Single();
        var library = TestLibrary.Build(folder.Files["built/Test.Native.dll"], """
            public static class Native
            {
                [System.Runtime.InteropServices.DllImport("libSystem.IO.Compression.Native", EntryPoint = "SystemNative_GetPid")]
                public static extern int ProcessId();
            }
            """);
        var packed = $"runtimes/{RuntimeInformation.RuntimeIdentifier}/native/libSystem.IO.Compression.Native{Path.GetExtension(native)}";
        Publish("Test.Native", "1.0.0", "", (library, "lib/net10.0/Test.Native.dll"), (native, packed));

        Assert.Equal([$"{Environment.ProcessId}"], await folder.RunAsync("#r \"nuget: Test.Native, 1.0.0\"\nSay(Native.ProcessId());"));
    }

    [Theory]
    [InlineData("nuget: Test.Words.de, 1.0.0")]
    [InlineData("built/Test.Words.dll")]
    public async Task A_library_finds_its_satellite_assemblies(string reference)
    {
        var words = TestLibrary.Saying(folder.Files["built/Test.Words.dll"], "Words", """typeof(Words).Assembly.GetSatelliteAssembly(new("de")).GetTypes()[^1].Name""");
        var german = TestLibrary.Build(folder.Files["built/de/Test.Words.resources.dll"], """[assembly: System.Reflection.AssemblyCulture("de")] class Tage;""");
        Publish("Test.Words", "1.0.0", "", (words, "lib/net10.0/Test.Words.dll"));
        Publish("Test.Words.de", "1.0.0", "<dependency id='Test.Words' version='1.0.0' />", (german, "lib/net10.0/de/Test.Words.resources.dll"));

        Assert.Equal(["Tage"], await folder.RunAsync($"#r \"{reference}\"\nSay(Words.Word());"));
        Assert.Equal(["Tage"], await folder.RunAsync());
    }

    [Theory]
    [InlineData("Test.Missing, 1.0.0", "Cannot restore Test.Missing: Unable to find package Test.Missing")]
    [InlineData("Test.Newer, 1.0.0", "Cannot restore Test.Newer: Unable to find package Test.Newer with version (= 1.0.0)")]
    [InlineData("Test.Present, 3.0.0", "Test.Present is also asked for in another version")]
    [InlineData("Test.Present 1.0.0", "This is not the name and version of a package.")]
    [InlineData("Test.Other, $(Version)", "This is not the name and version of a package.")]
    [InlineData("", "This is not the name and version of a package.")]
    public void A_package_that_cannot_be_had_is_an_error_at_its_own_line(string package, string message)
    {
        Publish("Test.Present", "1.0.0", "");
        Publish("Test.Newer", "2.0.0", "");

        var failure = folder.Failure($"#r \"nuget: Test.Present\"\n#r \"nuget: {package}\"");

        Assert.StartsWith($"main.csx(2,4): error: {message}", failure.Message);
    }

    private void Publish(string id, string version, string dependencies, params (string File, string Name)[] files)
    {
        using var package = ZipFile.Open(folder.Files[$"feed/{id}.{version}.nupkg"], ZipArchiveMode.Create);
        var description = folder.Files.Write("built/package.nuspec", $"""
            <package><metadata>
              <id>{id}</id><version>{version}</version><authors>Test</authors><description>Test</description>
              <dependencies>{dependencies}</dependencies>
            </metadata></package>
            """);
        foreach (var (file, name) in files.Append((description, $"{id}.nuspec")))
        {
            package.CreateEntryFromFile(file, name);
        }
    }
}
