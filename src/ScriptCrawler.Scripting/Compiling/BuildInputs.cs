using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using ScriptCrawler.Scripting.Inputs;
using ScriptCrawler.Web;

namespace ScriptCrawler.Scripting.Compiling;

/// <summary>
/// The files that one build has read and what is wrong with them. Each is read once, so that the hash in the cache is
/// of the very bytes that were compiled, even if an editor saves meanwhile.
/// </summary>
internal sealed class BuildInputs(InputFile script, IReadOnlyList<InputFile> unsaved)
{
    private const int MostErrors = 25;
    private readonly List<InputFile> files = [script];
    private readonly List<string> errors = [];

    /// <summary>The script comes first.</summary>
    public IEnumerable<FileState> States => files.Select(file => file.State);

    /// <summary>A path in a directive is relative to the file that holds the directive, and may use either slash.</summary>
    public static string Locate(string path, string namedIn) =>
        Path.GetFullPath(path.Replace('\\', '/').Replace('\0', '\uFFFD'), Path.GetDirectoryName(namedIn)!);

    public InputFile Read(string path)
    {
        if (files.Find(file => file.State.Path == path) is not { } file)
        {
            files.Add(file = unsaved.FirstOrDefault(other => other.State.Path == path) ?? InputFile.Read(path));
        }
        return file;
    }

    public SourceText TextOf(InputFile file)
    {
        var (text, badAt) = SourceDecoder.Decode(file.Bytes);
        if (badAt >= 0)
        {
            const string Message = "error: The file is not valid UTF-8, so its letters would be misread.";
            Fail(SourceExcerpt.Of(file.State.Path, text, new TextSpan(badAt, 1), Message, "Save it as UTF-8: most editors offer that under \"Save As\"."));
        }
        return WithoutInactiveLoads(text);
    }

    public void Fail(string error) => errors.Add(error);

    public void Fail(SyntaxToken at, string message, string? hint = null) =>
        Fail(SourceExcerpt.Of(at.SyntaxTree!.FilePath, at.SyntaxTree.GetText(), at.Span, "error: " + message, hint));

    public void ThrowIfFailed()
    {
        if (errors.Count > 0)
        {
            var rest = errors.Count > MostErrors ? FormattableString.Invariant($"\n…and {errors.Count - MostErrors} more.") : "";
            throw new ScriptCompileException(TerminalText.Clean(string.Join('\n', errors.Take(MostErrors)) + rest), new ScriptInputs([.. States]));
        }
    }

    // Roslyn obeys a #load even in a branch of #if that is switched off. Blanking it keeps every position.
    private static SourceText WithoutInactiveLoads(SourceText text) => text.ToString().Contains("#if", StringComparison.Ordinal)
        ? text.WithChanges(
            from load in CSharpSyntaxTree.ParseText(text, ScriptEnvironment.Syntax).GetCompilationUnitRoot().GetLoadDirectives()
            where !load.IsActive
            select new TextChange(load.Span, new string(' ', load.Span.Length)))
        : text;
}
