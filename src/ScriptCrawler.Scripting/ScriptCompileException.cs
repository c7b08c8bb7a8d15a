using ScriptCrawler.Web;

namespace ScriptCrawler.Scripting;

/// <summary>A script that does not compile. The message shows each error with its place and its source line.</summary>
internal sealed class ScriptCompileException(string message, ScriptInputs inputs) : UsageException(message)
{
    /// <summary>The files to watch for a fix, including missing ones.</summary>
    public ScriptInputs Inputs { get; } = inputs;
}
