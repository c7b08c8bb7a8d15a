using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Hosting;
using ScriptCrawler.Scripting;
using ScriptCrawler.Scripting.Compiling;

namespace ScriptCrawler.Studio.Scripts;

internal static class CheckedEdits
{
    /// <summary>Writes a script, but only with a text that compiles.</summary>
    /// <exception cref="EditException">The file is as it was.</exception>
    public static void Replace(this ScriptFile file, string text)
    {
        try
        {
            // Bytes that are no text would be replaced by writing the text back.
            if (SourceDecoder.Decode(file.Input.Bytes).BadAt >= 0)
            {
                file.Compile();
            }
            LoadedSpider.Compiler.Compile(file.With(text));
        }
        catch (ScriptCompileException error)
        {
            var cause = Message.In(error.Message, Severity.Error, file.Name).First().Text;
            throw new EditException($"The script would not compile with this change, so it was not made: {cause}");
        }
        file.Write(text);
    }
}
