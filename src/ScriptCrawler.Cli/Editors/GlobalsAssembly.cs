using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Editors;

/// <summary>
/// The members of <see cref="Spider"/> as static ones with no bodies. An editor cannot be told of a script's globals, but it can be
/// told to import a static class.
/// </summary>
internal static class GlobalsAssembly
{
    public const string Name = "SpiderGlobals";

    private static readonly SymbolDisplayFormat Signature = SymbolDisplayFormat.FullyQualifiedFormat
        .WithGenericsOptions(SymbolDisplayGenericsOptions.IncludeTypeParameters | SymbolDisplayGenericsOptions.IncludeTypeConstraints)
        .WithMemberOptions(SymbolDisplayMemberOptions.IncludeType | SymbolDisplayMemberOptions.IncludeParameters)
        .WithParameterOptions(SymbolDisplayParameterOptions.IncludeType | SymbolDisplayParameterOptions.IncludeName
            | SymbolDisplayParameterOptions.IncludeModifiers | SymbolDisplayParameterOptions.IncludeDefaultValue)
        .AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    public static (byte[] Code, byte[] Documentation) Compile(EditorReferences references)
    {
        var compilation = CSharpCompilation.Create(
            Name,
            references: references.Files.Select(file => MetadataReference.CreateFromFile(file)),
            options: new(OutputKind.DynamicallyLinkedLibrary, deterministic: true));
        var source = Source(compilation.GetTypeByMetadataName(typeof(Spider).FullName!)!);
        var (code, documentation) = (new MemoryStream(), new MemoryStream());
        var tree = CSharpSyntaxTree.ParseText($"#nullable enable annotations\n{source}");
        var result = compilation.AddSyntaxTrees(tree).Emit(code, xmlDocumentationStream: documentation);
        return result.Diagnostics.FirstOrDefault(problem => problem.Severity == DiagnosticSeverity.Error) is { } error
            ? throw new CrawlStoppedException($"Cannot describe the language to an editor: {error}")
            : (code.ToArray(), documentation.ToArray());
    }

    // An imported property would be ambiguous with the imported type of its name, as Settings is. A class outside all namespaces
    // hides both, so such a property becomes a class.
    private static string Source(INamedTypeSymbol spider)
    {
        var members = MembersOf(spider).ToLookup(member => member is IPropertySymbol property && property.Type.Name == property.Name);
        var classes = members[true].Cast<IPropertySymbol>().Select(property => ClassOf(property.Name, property, MembersOf(property.Type)));
        return string.Concat(classes.Prepend(ClassOf(Name, spider, members[false])));
    }

    private static IEnumerable<ISymbol> MembersOf(ITypeSymbol type) => type.GetMembers().Where(member =>
        member is { DeclaredAccessibility: Accessibility.Public, IsOverride: false }
            and (IPropertySymbol or IMethodSymbol { MethodKind: MethodKind.Ordinary }));

    private static string ClassOf(string name, ISymbol original, IEnumerable<ISymbol> members) =>
        $"{CommentOf(original)}public static class {name}\n{{\n{string.Concat(members.Select(Declaration))}}}\n";

    private static string Declaration(ISymbol member)
    {
        var isSettable = member is IPropertySymbol { SetMethod.DeclaredAccessibility: Accessibility.Public };
        var body = isSettable ? "{ get; set; }" : "=> throw null!;";
        return $"{CommentOf(member)}{PriorityOf(member)}public static {member.ToDisplayString(Signature)} {body}\n";
    }

    private static string PriorityOf(ISymbol member) => string.Concat(member.GetAttributes()
        .Where(attribute => attribute.AttributeClass?.Name == "OverloadResolutionPriorityAttribute")
        .Select(attribute => $"[{attribute}] "));

    private static string CommentOf(ISymbol original) => $"/// <inheritdoc cref=\"{original.GetDocumentationCommentId()}\"/>\n";
}
