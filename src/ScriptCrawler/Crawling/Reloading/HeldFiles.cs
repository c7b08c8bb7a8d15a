using System.Collections;
using System.Reflection;
using System.Runtime.Loader;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Crawling.Reloading;

/// <summary>The files that one version of a script has open for writing, found through its variables and its pipelines' fields.</summary>
internal sealed class HeldFiles
{
    // Deep enough for a pipeline with a dictionary of CSV writers on gzip streams.
    private const int Deepest = 7;
    private const int LongestCollection = 1000;
    private const BindingFlags OwnFields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
    private readonly HashSet<object> visited = new(ReferenceEqualityComparer.Instance);
    private readonly List<StreamWriter> writers = [];
    private readonly List<FileStream> files = [];

    /// <summary>Must run inside the script's section, or while none of the version's code can.</summary>
    public HeldFiles(Spider spider)
    {
        Visit(spider.Declared.Callbacks.Script, 0);
        foreach (var stage in spider.Declared.Stages)
        {
            Visit((stage as PipelineStage)?.Pipeline, 0);
        }
        spider.Declared.Middleware.ForEach(middleware => Visit(middleware, 0));
    }

    public IEnumerable<string> Paths => files.Select(file => file.Name).Distinct();

    public void Flush()
    {
        writers.ForEach(writer => writer.Flush());
        files.ForEach(file => file.Flush());
    }

    /// <summary>Another version has written to these files, so the next write belongs after that.</summary>
    public void MoveToEnd(IEnumerable<string> paths)
    {
        foreach (var file in files.Where(file => paths.Contains(file.Name)))
        {
            file.Position = new FileInfo(file.Name).Length;
        }
    }

    /// <summary>Closes what the script left open; a writer that is never closed would lose its last lines.</summary>
    public void Close()
    {
        writers.ForEach(writer => writer.Dispose());
        files.ForEach(file => file.Dispose());
    }

    private static bool IsScripts(Type type) => AssemblyLoadContext.GetLoadContext(type.Assembly) is { IsCollectible: true };

    /// <returns>Whether the value leads to an open file.</returns>
    private bool Visit(object? value, int depth)
    {
        if (value is null or string or Spider || depth > Deepest || !visited.Add(value))
        {
            return value is FileStream known && files.Contains(known);
        }
        switch (value)
        {
            case FileStream file when file.CanWrite && file.CanSeek && File.Exists(file.Name):
                files.Add(file);
                return true;
            case StreamWriter writer when Visit(writer.BaseStream, depth + 1):
                writers.Add(writer);
                return true;
            case IDictionary { Count: <= LongestCollection } dictionary:
                return VisitAll(dictionary.Values, depth);
            case IList { Count: <= LongestCollection } list:
                return VisitAll(list, depth);
            case Stream or TextWriter or BinaryWriter or System.Xml.XmlWriter or System.Text.Json.Utf8JsonWriter:
            case var _ when IsScripts(value.GetType()):
                return VisitAll(FieldsOf(value), depth);
            default:
                return false;
        }
    }

    private bool VisitAll(IEnumerable values, int depth) => values.Cast<object?>().Aggregate(false, (found, value) => Visit(value, depth + 1) || found);

    private static IEnumerable<object?> FieldsOf(object value)
    {
        for (var type = value.GetType(); type is not null; type = type.BaseType)
        {
            var statics = IsScripts(type) ? BindingFlags.Static : default;
            foreach (var field in type.GetFields(OwnFields | statics).Where(field => !field.FieldType.IsValueType && !field.FieldType.IsPointer))
            {
                yield return field.GetValue(value);
            }
        }
    }
}
