using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Crawling.Reloading;

/// <summary>The files that one version of a script has open for writing, found by following every field that its code can reach.</summary>
internal sealed class HeldFiles
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
    private readonly Dictionary<Type, FieldInfo[]> fields = [];
    private readonly List<FileStream> files;

    // The files and what is wrapped around them, outermost first.
    private readonly List<IDisposable> writers;

    /// <param name="readsStatics">Reading a static field runs its class's initializer, which may open a file.</param>
    public HeldFiles(Spider spider, bool readsStatics = true)
    {
        var types = readsStatics ? spider.Declared.Callbacks.Script?.GetType().Assembly.GetTypes() ?? [] : [];
        var objects = Reachable([spider.Declared, .. types.SelectMany(StaticValues)]);
        Exporters = [.. objects.OfType<OutputExporter>()];
        files = [.. objects.OfType<FileStream>().Where(file => file.CanWrite && file.CanSeek && File.Exists(file.Name))];
        writers = [.. from writer in objects.OfType<IDisposable>()
                      where writer is Stream or TextWriter or System.Xml.XmlWriter or System.Text.Json.Utf8JsonWriter
                      let inside = Reachable([writer])
                      where inside.Overlaps(files)
                      orderby inside.Count descending
                      select writer];
    }

    public List<OutputExporter> Exporters { get; }

    public IEnumerable<string> Paths => files.Select(file => file.Name);

    public void Flush() => ForEachWriter(writer =>
    {
        (writer as TextWriter)?.Flush();
        (writer as Stream)?.Flush();
    });

    /// <summary>A writer that the script never closes would lose its last lines.</summary>
    public void Close() => ForEachWriter(writer => writer.Dispose());

    public void MoveToEnd(ICollection<string> paths) => files.FindAll(file => file.CanWrite && paths.Contains(file.Name)).ForEach(file => file.Seek(0, SeekOrigin.End));

    private static object?[] StaticValues(Type type)
    {
        try
        {
            return type.ContainsGenericParameters || type.Name.StartsWith('<') ? [] : [.. type.GetFields(Declared | BindingFlags.Static).Where(MayLeadToFile).Select(field => field.GetValue(null))];
        }
        catch (Exception error) when (error is TargetInvocationException or TypeInitializationException)
        {
            // The script gets this error itself when it uses the class.
            return [];
        }
    }

    private static bool MayLeadToFile(FieldInfo field) =>
        field.FieldType is { IsPrimitive: false, IsEnum: false, IsPointer: false, IsFunctionPointer: false } type && type != typeof(string);

    // These lead to the whole process, or to the crawl's own files.
    private static bool IsOutsideScript(object value) =>
        value is Spider or Response or ILogger or MemberInfo or Assembly or Module or AssemblyLoadContext
            or Thread or ITimer or ExecutionContext or CancellationTokenSource or SafeHandle or HttpMessageHandler or System.Net.Sockets.Socket
        || (value.GetType() is { IsArray: false } type && type.Assembly == typeof(Spider).Assembly && type.Namespace?.StartsWith(typeof(Spider).Namespace!, StringComparison.Ordinal) != true);

    private void ForEachWriter(Action<IDisposable> action)
    {
        foreach (var writer in writers)
        {
            try
            {
                action(writer);
            }
            catch (ObjectDisposedException)
            {
                // The script has closed it.
            }
        }
    }

    private HashSet<object> Reachable(object?[] roots)
    {
        var (found, pending) = (new HashSet<object>(ReferenceEqualityComparer.Instance), new Stack<object?>(roots));
        while (pending.TryPop(out var value))
        {
            if (value is not (null or string) && (value is ValueType || found.Add(value)) && !IsOutsideScript(value))
            {
                var inside = value is not Array array ? FieldsOf(value.GetType()).Select(field => field.GetValue(value))
                    : array.GetType().GetElementType() is { IsPointer: false } element && (element.IsValueType ? FieldsOf(element).Length > 0 : element != typeof(string)) ? array.Cast<object?>()
                    : [];
                inside.ToList().ForEach(pending.Push);
            }
        }
        return found;
    }

    private FieldInfo[] FieldsOf(Type type) => fields.TryGetValue(type, out var known)
        ? known
        : fields[type] = [.. type.GetFields(Declared | BindingFlags.Instance).Where(MayLeadToFile), .. type.BaseType is { } parent ? FieldsOf(parent) : []];
}
