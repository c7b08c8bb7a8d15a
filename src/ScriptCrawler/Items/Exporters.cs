using Microsoft.Extensions.Logging.Abstractions;
using ScriptCrawler.Items.Files;

namespace ScriptCrawler.Items;

/// <summary>The built-in exporters, for a script's own pipelines.</summary>
public static class Exporters
{
    /// <summary>An exporter in the format that the path's extension names.</summary>
    /// <param name="append">Add to an existing file, as <c>-o</c> does, instead of replacing it.</param>
    /// <param name="escapeFormulas">In CSV and TSV, neutralise text that a spreadsheet would run.</param>
    public static IExporter Create(string path, bool append = false, bool escapeFormulas = true) =>
        new OutputExporter(OutputFormats.BuiltIn(new OutputFile(path, append), escapeFormulas, NullLogger.Instance, []));
}
