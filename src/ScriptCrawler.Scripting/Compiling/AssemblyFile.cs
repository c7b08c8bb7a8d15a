using Microsoft.CodeAnalysis;
using ScriptCrawler.Scripting.Inputs;

namespace ScriptCrawler.Scripting.Compiling;

/// <summary>A user's compiled library, with the names of the assemblies that it needs.</summary>
internal sealed record AssemblyFile(string Name, IReadOnlyList<string> Needs, PortableExecutableReference Reference)
{
    /// <returns>Null when the file is not a .NET assembly.</returns>
    public static AssemblyFile? Open(InputFile file)
    {
        try
        {
            var assembly = AssemblyMetadata.CreateFromImage(file.Bytes);
            var reader = assembly.GetModules()[0].GetMetadataReader();
            return new AssemblyFile(
                reader.GetString(reader.GetAssemblyDefinition().Name),
                [.. reader.AssemblyReferences.Select(handle => reader.GetString(reader.GetAssemblyReference(handle).Name))],
                assembly.GetReference(filePath: file.State.Path));
        }
        catch (Exception error) when (error is BadImageFormatException or InvalidOperationException)
        {
            return null;
        }
    }
}
