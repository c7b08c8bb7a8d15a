using System.Reflection;
using ScriptCrawler.Web;

namespace ScriptCrawler.Scripting;

/// <summary>
/// The assemblies whose types pass between the host and a script or plugin. Everyone gets the host's copy of these;
/// any other library may come in the version that the script or plugin brings along.
/// </summary>
internal static class SharedAssemblies
{
    /// <summary>The ScriptCrawler library, and those whose types appear in its public API.</summary>
    public static readonly string[] Language = ["ScriptCrawler", "HtmlAgilityPack", "Microsoft.Extensions.Logging.Abstractions"];

    // A self-contained build has the framework and the packages in one folder, so they are told apart by name.
    private static readonly string[] FrameworkFamilies = ["System", "Microsoft.CSharp", "Microsoft.VisualBasic", "Microsoft.Win32", "mscorlib", "netstandard", "WindowsBase"];
    private static readonly string[] PackagesNamedLikeIt =
    [
        "System.CommandLine", "System.IO.Hashing",
        // These come with ASP.NET Core.
        "System.Diagnostics.EventLog", "System.Formats.Cbor", "System.Security.Cryptography.Pkcs", "System.Security.Cryptography.Xml", "System.Threading.RateLimiting",
    ];

    public static Assembly Library => typeof(Headers).Assembly;

    public static string FrameworkFolder => Path.GetDirectoryName(typeof(object).Assembly.Location)!;

    public static bool Contains(string name) =>
        Language.Contains(name, StringComparer.OrdinalIgnoreCase) || (IsNamedAsFramework(name) && File.Exists(Path.Combine(FrameworkFolder, name + ".dll")));

    public static bool IsNamedAsFramework(string name) =>
        Array.Exists(FrameworkFamilies, family => $"{name}.".StartsWith($"{family}.", StringComparison.OrdinalIgnoreCase))
        && !PackagesNamedLikeIt.Contains(name, StringComparer.OrdinalIgnoreCase);
}
