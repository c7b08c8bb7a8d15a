using System.Text;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Terminal;

/// <summary>Removes control characters from what a script prints, since that may be scraped text.</summary>
internal sealed class ScriptConsole(TextWriter terminal) : TextWriter
{
    /// <summary>Standard error without the filter, for the command's own escape sequences.</summary>
    public static TextWriter UnfilteredError { get => field ?? Console.Error; private set; }

    public override Encoding Encoding => Console.OutputEncoding;

    /// <summary>A stream that is redirected holds data, and is left as it is.</summary>
    public static void Install()
    {
        // Setting Console.OutputEncoding later would not reach a writer that is already wrapped.
        Screen.UseUtf8();
        if (!Console.IsOutputRedirected)
        {
            Console.SetOut(new ScriptConsole(Console.Out));
        }
        if (!Console.IsErrorRedirected)
        {
            UnfilteredError = Console.Error;
            Console.SetError(new ScriptConsole(Console.Error));
        }
    }

    public override void Write(string? value) => terminal.Write(TerminalText.Clean(value ?? ""));

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void Flush() => terminal.Flush();
}
