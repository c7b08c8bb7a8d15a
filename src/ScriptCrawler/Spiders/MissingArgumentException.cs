using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders;

/// <summary>A script has asked with <c>Arg</c> for an argument that has no default, and was not given.</summary>
public sealed class MissingArgumentException : UsageException
{
    internal MissingArgumentException(string name, string? mistyped)
        : base($"The spider needs an argument: add -a {name}=…{(mistyped is null ? "" : $" (you gave -a {mistyped})")}") => Name = name;

    /// <summary>The argument's name.</summary>
    public string Name { get; }
}
