using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using ScriptCrawler.Scripting.Caching;
using ScriptCrawler.Scripting.Inputs;
using ScriptCrawler.Scripting.Packages;

namespace ScriptCrawler.Scripting.Compiling;

/// <summary>Finds what a script's <c>#r</c> directives name: files, packages, and assemblies that the host has.</summary>
internal sealed class ScriptReferences(BuildInputs inputs, CacheStore cache)
{
    private readonly Dictionary<string, PortableExecutableReference> byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> libraries = [];

    public IEnumerable<PortableExecutableReference> All => byName.Values;

    /// <summary>The files that directives name, and those beside them that they depend on.</summary>
    public IReadOnlyList<string> Libraries => libraries;

    public PackageFiles Packages { get; private set; } = new([], [], []);

    public void Resolve(IEnumerable<SyntaxTree> trees, string scriptFolder)
    {
        var directives = trees
            .SelectMany(tree => tree.GetCompilationUnitRoot().GetReferenceDirectives())
            .Where(directive => directive.IsActive)
            .ToLookup(directive => PackageName.IsMeant(directive.File.ValueText), directive => directive.File);
        AddPackages(directives[true], scriptFolder);
        foreach (var directive in directives[false])
        {
            AddFile(directive);
        }
    }

    private void AddPackages(IEnumerable<SyntaxToken> directives, string scriptFolder)
    {
        var wanted = new Dictionary<string, (PackageName Package, SyntaxToken At)>(StringComparer.OrdinalIgnoreCase);
        foreach (var directive in directives)
        {
            if (PackageName.Parse(directive.ValueText) is not { } package)
            {
                inputs.Fail(directive, "This is not the name and version of a package.", "Write it like this: #r \"nuget: Name, 1.2.3\"");
            }
            else if (!wanted.TryAdd(package.Id, (package, directive)) && wanted[package.Id].Package.Versions != package.Versions)
            {
                inputs.Fail(directive, $"{package.Id} is also asked for in another version: {wanted[package.Id].At.Text}.", "Use one version in all files.");
            }
        }
        inputs.ThrowIfFailed();
        if (wanted.Count == 0)
        {
            return;
        }

        try
        {
            Packages = PackageRestore.Get([.. wanted.Values.Select(entry => entry.Package)], scriptFolder, cache);
            foreach (var file in Packages.Managed)
            {
                byName[Path.GetFileNameWithoutExtension(file.Path)] = ScriptEnvironment.ReferenceTo(file.Path);
            }
        }
        catch (PackageException error)
        {
            var (package, at) = wanted.GetValueOrDefault(error.Id ?? "", wanted.Values.First());
            inputs.Fail(at, $"Cannot restore {package.Id}: {error.Message}");
        }
    }

    private void AddFile(SyntaxToken directive)
    {
        var text = directive.ValueText;
        var file = inputs.Read(BuildInputs.Locate(text, directive.SyntaxTree!.FilePath));
        if (file.Problem is null)
        {
            if (!AddLibrary(file))
            {
                inputs.Fail(directive, $"{text} is not a .NET assembly.", "#r takes a compiled .dll; for another script, use #load.");
            }
        }
        else if (ScriptEnvironment.HostFiles().FirstOrDefault(path => IsNamed(path, text)) is { } hostFile)
        {
            byName.TryAdd(Path.GetFileNameWithoutExtension(hostFile), ScriptEnvironment.ReferenceTo(hostFile));
        }
        else
        {
            inputs.Fail(directive, $"Cannot read {file.State.Path}: {file.Problem}.", "The path is relative to this file. For a package, write #r \"nuget: Name, 1.2.3\".");
        }
    }

    private static bool IsNamed(string path, string name) =>
        name.Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase) || name.Equals(Path.GetFileNameWithoutExtension(path), StringComparison.OrdinalIgnoreCase);

    /// <returns>False when the file is no assembly.</returns>
    private bool AddLibrary(InputFile file)
    {
        if (AssemblyFile.Open(file) is not { } assembly)
        {
            return false;
        }
        if (SharedAssemblies.Contains(assembly.Name) || !byName.TryAdd(assembly.Name, assembly.Reference))
        {
            return true;
        }

        libraries.Add(file.State.Path);
        var neighbours = assembly.Needs.Where(name => !SharedAssemblies.Contains(name)).Select(name => BuildInputs.Locate(name + ".dll", file.State.Path));
        foreach (var path in neighbours)
        {
            // A missing one is recorded too, so that the script is compiled again when it appears.
            AddLibrary(inputs.Read(path));
        }
        return true;
    }
}
