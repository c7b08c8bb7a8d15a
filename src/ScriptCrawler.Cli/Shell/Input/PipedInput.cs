using System.Threading.Channels;
using ScriptCrawler.Cli.Shell.CSharp;
using ScriptCrawler.Cli.Shell.Output;

namespace ScriptCrawler.Cli.Shell.Input;

/// <summary>Lines from a pipe, a file, or a terminal that cannot edit. It never waits for a line that it does not need.</summary>
internal sealed class PipedInput : IShellInput
{
    private const int LinesAhead = 256;
    private readonly Channel<string> lines = Channel.CreateBounded<string>(LinesAhead);

    public PipedInput() => new Thread(ReadAll) { IsBackground = true }.Start();

    public async Task<string?> ReadAsync()
    {
        if (ShellOutput.IsForPerson)
        {
            await Console.Error.WriteAsync("> ");
        }
        if (!await lines.Reader.WaitToReadAsync())
        {
            return null;
        }
        var text = await lines.Reader.ReadAsync();
        var isCode = ShellLine.Parse(text).Kind == LineKind.CSharp;
        while (isCode && await GoesOnAsync(text))
        {
            text += "\n" + await lines.Reader.ReadAsync();
        }
        return text;
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    private async Task<bool> GoesOnAsync(string code)
    {
        if (Submission.IsComplete(code))
        {
            return lines.Reader.TryPeek(out var ahead) && Submission.IsContinuedBy(code, ahead);
        }
        // A forgotten bracket must not swallow the commands and queries that follow.
        return await lines.Reader.WaitToReadAsync() && lines.Reader.TryPeek(out var next)
            && (next is [' ' or '\t', ..] || ShellLine.Parse(next).Kind is LineKind.CSharp or LineKind.Nothing || Submission.EndsInsideText(code));
    }

    private void ReadAll()
    {
        try
        {
            using var input = new StreamReader(Console.OpenStandardInput());
            while (input.ReadLine() is { } line)
            {
                lines.Writer.WriteAsync(line).AsTask().Wait();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            ShellOutput.Error($"Cannot read standard input: {error.Message}");
        }
        lines.Writer.Complete();
    }
}
