using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ScriptCrawler.Scripting;

/// <summary>What every script and every line of the shell can use with no directive. Touching this loads Roslyn.</summary>
internal static class ScriptEnvironment
{
    // Roslyn keeps the symbols that it has read with the reference, which is what makes later compiles quick.
    private static readonly ConcurrentDictionary<string, PortableExecutableReference> Opened = new();

    public static CSharpParseOptions Syntax { get; } = new(LanguageVersion.Latest, DocumentationMode.None, SourceCodeKind.Script);

    public static IReadOnlyList<string> Imports { get; } =
    [
        "System",
        "System.Collections.Generic",
        "System.Globalization",
        "System.IO",
        "System.Linq",
        "System.Text",
        "System.Text.Json",
        "System.Text.Json.Nodes",
        "System.Text.Json.Serialization",
        "System.Text.RegularExpressions",
        "System.Threading",
        "System.Threading.Tasks",
        "Microsoft.Extensions.Logging",
        "ScriptCrawler.Crawling",
        "ScriptCrawler.Extraction",
        "ScriptCrawler.Feeds",
        "ScriptCrawler.Http",
        "ScriptCrawler.Items",
        "ScriptCrawler.Selectors",
        "ScriptCrawler.Spiders",
        "ScriptCrawler.Web",
    ];

    /// <summary>The framework, the ScriptCrawler library, and those whose types appear in its public API.</summary>
    public static IReadOnlyList<PortableExecutableReference> References =>
        [.. HostFiles().Where(file => SharedAssemblies.Contains(Path.GetFileNameWithoutExtension(file))).Select(ReferenceTo)];

    /// <summary>The files of the framework's and the host's assemblies.</summary>
    public static IEnumerable<string> HostFiles() =>
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries).Distinct();

    /// <summary>A reference to a file that does not change while the host runs. It is mapped, not read whole.</summary>
    public static PortableExecutableReference ReferenceTo(string hostFile) =>
        Opened.GetOrAdd(hostFile, file => AssemblyMetadata.CreateFromFile(file).GetReference(filePath: file));
}
