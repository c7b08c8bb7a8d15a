using System.Reflection;
using ScriptCrawler.Web;

namespace ScriptCrawler.Scripting;

/// <summary>
/// The assemblies whose types pass between the host and a script or plugin. Everyone gets the host's copy of these;
/// any other library may come in the version that the script or plugin brings along.
/// </summary>
internal static class SharedAssemblies
{
    /// <summary>The language, and the libraries that show in it.</summary>
    public static readonly string[] Language = ["ScriptCrawler", "HtmlAgilityPack", "Microsoft.Extensions.Logging.Abstractions"];

    public static Assembly Library => typeof(Headers).Assembly;

    public static string FrameworkFolder => Path.GetDirectoryName(typeof(object).Assembly.Location)!;

    public static bool Contains(string name) =>
        Language.Contains(name, StringComparer.OrdinalIgnoreCase) || File.Exists(Path.Combine(FrameworkFolder, name + ".dll"));
}
