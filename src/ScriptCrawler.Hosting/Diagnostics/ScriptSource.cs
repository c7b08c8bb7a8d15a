using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Scripting;

namespace ScriptCrawler.Hosting.Diagnostics;

/// <summary>The lines of a script and of the files that it loads, less the comment lines.</summary>
internal sealed class ScriptSource(CompiledScript script)
{
    private readonly List<SourceLine> lines = [.. script.Inputs.Where(file => !file.EndsWith(".dll", StringComparison.OrdinalIgnoreCase)).SelectMany(Read)];

    /// <summary>Whether code may also come from elsewhere, so that a missing word proves nothing.</summary>
    public bool IsIncomplete => lines.Count == 0 || Contains("Plugin(") || Contains("#r ");

    /// <summary>Each file's name and text. A comment line is blank, so that the others keep their numbers.</summary>
    public IEnumerable<(string Name, string Text)> Files => lines.GroupBy(line => line.File, (name, file) => (name, string.Join('\n', file.Select(line => line.Text))));

    public bool Contains(string text) => lines.Exists(line => line.Text.Contains(text, StringComparison.Ordinal));

    /// <summary>Gives a finding the place of the first line that has a text as a literal.</summary>
    public Finding Locate(Finding finding, string literal)
    {
        string[] spellings = [literal, literal.Replace(@"\", @"\\").Replace("\"", "\\\""), literal.Replace("\"", "\"\"")];
        // An argument comes first: the same word may also be a key or a value.
        var found = Find("(\"") ?? Find("\"");
        return finding with { File = found?.File, Line = found?.Number };

        SourceLine? Find(string opening) => lines.Find(line => Array.Exists(spellings, spelling => line.Text.Contains($"{opening}{spelling}\"", StringComparison.Ordinal)));
    }

    private static List<SourceLine> Read(string path)
    {
        try
        {
            return [.. File.ReadLines(path).Select((text, index) =>
                new SourceLine(Path.GetFileName(path), index + 1, text.TrimStart().StartsWith("//", StringComparison.Ordinal) ? "" : text))];
        }
        catch (Exception error) when (DiskFiles.IsFailure(error))
        {
            // The editor is in the middle of the next save.
            return [];
        }
    }

    private sealed record SourceLine(string File, int Number, string Text);
}
