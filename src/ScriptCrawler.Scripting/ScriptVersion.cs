using ScriptCrawler.Scripting.Inputs;

namespace ScriptCrawler.Scripting;

internal static class ScriptVersion
{
    /// <summary>
    /// A hash of the user's own files, wherever they are. Jobs store it, so it must stay the same in later releases.
    /// An assembly that comes with ScriptCrawler is left out, even if the script names it with <c>#r</c>.
    /// </summary>
    public static string Of(CompiledScript script)
    {
        var hashes = new List<string>();
        foreach (var file in script.Inputs.States)
        {
            var isOurs = file.Path.EndsWith(".dll", StringComparison.OrdinalIgnoreCase) && SharedAssemblies.Contains(Path.GetFileNameWithoutExtension(file.Path));
            if (file.Length >= 0 && !isOurs)
            {
                hashes.Add(ContentHash.ToText(file.Hash));
            }
        }
        hashes.Sort(StringComparer.Ordinal);
        return ContentHash.OfText([.. hashes]);
    }
}
