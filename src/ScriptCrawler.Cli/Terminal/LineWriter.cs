using System.Text;

namespace ScriptCrawler.Cli.Terminal;

/// <summary>Hands on what a script writes to the console a line at a time, so that it does not tear a live display.</summary>
internal sealed class LineWriter(Action<string> writeLine) : TextWriter
{
    private readonly StringBuilder line = new();

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value)
    {
        if (value == '\n')
        {
            writeLine(line.ToString());
            line.Clear();
        }
        else
        {
            line.Append(value);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && line.Length > 0)
        {
            Write('\n');
        }
        base.Dispose(disposing);
    }
}
