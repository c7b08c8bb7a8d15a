namespace ScriptCrawler.Scripting.Packages;

/// <summary>Packages could not be restored.</summary>
/// <param name="id">The package at fault, where NuGet names one.</param>
internal sealed class PackageException(string message, string? id = null) : Exception(message)
{
    public string? Id { get; } = id;
}
