using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace ScriptCrawler.Scripting.Compiling;

/// <summary>
/// Roslyn wants exactly one assembly for each <c>#r</c>, and a package has any number. So <see cref="ScriptReferences"/>
/// does the real work beforehand, and this answers every directive with an assembly that is referenced anyway.
/// </summary>
internal sealed class ResolvedDirectives : MetadataReferenceResolver
{
    public override ImmutableArray<PortableExecutableReference> ResolveReference(string reference, string? baseFilePath, MetadataReferenceProperties properties) =>
        [ScriptEnvironment.ReferenceTo(typeof(object).Assembly.Location)];

    public override bool Equals(object? other) => other is ResolvedDirectives;

    public override int GetHashCode() => 0;
}
