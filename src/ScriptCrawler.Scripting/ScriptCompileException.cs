using ScriptCrawler.Web;

namespace ScriptCrawler.Scripting;

/// <summary>A script that does not compile. The message shows each error with its place and its source line.</summary>
public sealed class ScriptCompileException : UsageException
{
    internal ScriptCompileException(string message, ScriptInputs inputs)
        : base(message) => Inputs = inputs;

    /// <summary>The files to watch for a fix, including missing ones.</summary>
    internal ScriptInputs Inputs { get; }
}
