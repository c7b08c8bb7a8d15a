using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using ScriptCrawler.Scripting;

namespace ScriptCrawler.Host.Tests.Scripting;

/// <summary>Compiles the small assemblies that scripts reference and load as plugins.</summary>
internal static class TestLibrary
{
    /// <param name="path">The file to write. Its name is the assembly's.</param>
    /// <param name="needs">Files to reference. One replaces the host's assembly of the same name.</param>
    public static string Build(string path, string code, string version = "1.0.0", params string[] needs)
    {
        var usings = string.Concat(ScriptEnvironment.Imports.Select(name => $"using {name};"));
        var replaced = needs.Select(Path.GetFileName).ToList();
        var compilation = CSharpCompilation.Create(
            Path.GetFileNameWithoutExtension(path),
            [CSharpSyntaxTree.ParseText($"{usings} [assembly: System.Reflection.AssemblyVersion(\"{version}\")] {code}")],
            [
                .. ScriptEnvironment.References.Where(reference => !replaced.Contains(Path.GetFileName(reference.FilePath))),
                .. needs.Select(file => MetadataReference.CreateFromFile(file)),
            ],
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary));

        Directory.CreateDirectory(Path.GetDirectoryName(path));
        var result = compilation.Emit(path);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return path;
    }

    /// <summary>A library whose <c>Name.Word()</c> gives the value of an expression.</summary>
    public static string Saying(string path, string name, string expression, string version = "1.0.0", params string[] needs) =>
        Build(path, $"public static class {name} {{ public static string Word() => {expression}; }}", version, needs);
}
