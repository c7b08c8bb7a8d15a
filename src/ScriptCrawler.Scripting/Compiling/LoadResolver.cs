using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace ScriptCrawler.Scripting.Compiling;

/// <summary>Gives Roslyn the files that <c>#load</c> names.</summary>
internal sealed class LoadResolver(BuildInputs inputs, string scriptPath) : SourceReferenceResolver
{
    public override string? NormalizePath(string path, string? baseFilePath) => baseFilePath is null ? path : BuildInputs.Locate(path, baseFilePath);

    public override string? ResolveReference(string path, string? baseFilePath)
    {
        var file = inputs.Read(BuildInputs.Locate(path, baseFilePath!));
        return file.Problem is null ? file.State.Path : null;
    }

    public override Stream OpenRead(string resolvedPath) => new MemoryStream(inputs.Read(resolvedPath).Bytes);

    // Roslyn takes each loaded file once, but would take the script itself a second time.
    public override SourceText ReadText(string resolvedPath) =>
        resolvedPath == scriptPath ? SourceText.From("", Encoding.UTF8) : inputs.TextOf(inputs.Read(resolvedPath));

    public override bool Equals(object? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => inputs.GetHashCode();
}
