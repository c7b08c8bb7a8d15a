using System.Collections.Concurrent;
using Microsoft.Extensions.Logging.Abstractions;
using ScriptCrawler.Items.Files;

namespace ScriptCrawler.Items;

/// <summary>The built-in exporters, for a script's own pipelines.</summary>
public static class Exporters
{
    private static readonly ConcurrentDictionary<string, bool> PathsWritten = new();
    private static readonly AsyncLocal<bool> IsReloading = new();

    /// <summary>An exporter in the format that the path's extension names.</summary>
    /// <param name="append">Add to an existing file, as <c>-o</c> does, instead of replacing it.</param>
    /// <param name="escapeFormulas">In CSV and TSV, neutralise text that a spreadsheet would run.</param>
    public static IExporter Create(string path, bool append = false, bool escapeFormulas = true)
    {
        var isContinued = !PathsWritten.TryAdd(Path.GetFullPath(path), true) && IsReloading.Value;
        return new OutputExporter(OutputFormats.BuiltIn(new OutputFile(path, append || isContinued), escapeFormulas, NullLogger.Instance, []));
    }

    /// <summary>For the rest of the calling method, a reloaded script adds to the files that its earlier versions wrote.</summary>
    internal static void ContinueFilesOfThisRun() => IsReloading.Value = true;
}
