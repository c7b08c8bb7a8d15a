using System.Globalization;

namespace ScriptCrawler.Extraction.Values;

/// <summary>Finds a culture by its name, and never a made-up one that would read everything as English.</summary>
internal static class Cultures
{
    // In its invariant mode, .NET either refuses every name or gives the invariant culture's data under it.
    private static readonly bool AreInstalled = Lookup("de")?.NumberFormat.NumberDecimalSeparator == ",";

    public static CultureInfo? Find(string name) => AreInstalled ? Lookup(name.Trim().Replace('_', '-')) : null;

    /// <exception cref="ArgumentException">There is no such culture on this machine.</exception>
    public static CultureInfo Get(string name) => (string.IsNullOrWhiteSpace(name) ? null : Find(name)) ?? throw new ArgumentException(AreInstalled
        ? $"There is no culture \"{name}\". Give a language's code, alone or with a country's, such as \"de\", \"en-GB\" or \"pt-BR\"."
        : $"The culture \"{name}\" cannot be used, because .NET is running without its data on languages. Install ICU (the package libicu), "
            + "and turn off DOTNET_SYSTEM_GLOBALIZATION_INVARIANT, or InvariantGlobalization in a project.");

    private static CultureInfo? Lookup(string name)
    {
        try
        {
            return CultureInfo.GetCultureInfo(name, predefinedOnly: true);
        }
        catch (CultureNotFoundException)
        {
            return null;
        }
    }
}
