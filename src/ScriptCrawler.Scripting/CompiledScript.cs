using ScriptCrawler.Scripting.Caching;
using ScriptCrawler.Scripting.Inputs;

namespace ScriptCrawler.Scripting;

/// <summary>One version of a script, ready to be loaded any number of times.</summary>
internal sealed class CompiledScript(FileState script, ScriptImage image, bool fromCache)
{
    public string Path => script.Path;

    /// <summary>A hash of the content of all inputs. It does not depend on where they are.</summary>
    public string Key => ContentHash.OfText([.. Inputs.States.Select(input => ContentHash.ToText(input.Hash))]);

    /// <summary>The script, and the files that it names with <c>#load</c> and <c>#r</c>.</summary>
    public ScriptInputs Inputs => new([script, .. image.Dependencies]);

    public IReadOnlyList<string> Warnings => image.Warnings;

    /// <summary>The literal names in the script's <c>Arg("…")</c> calls, whether or not they run.</summary>
    public IReadOnlySet<string> ArgumentNames => new HashSet<string>(image.ArgumentNames);

    public bool FromCache => fromCache;

    public LoadedScript Load() => new(image);
}
