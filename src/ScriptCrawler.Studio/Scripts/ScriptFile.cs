using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Scripting;
using ScriptCrawler.Scripting.Compiling;
using ScriptCrawler.Scripting.Inputs;

namespace ScriptCrawler.Studio.Scripts;

/// <summary>The user's script as it was on the disk at one moment.</summary>
internal sealed class ScriptFile
{
    private readonly System.Text.Encoding encoding;

    public ScriptFile(string path)
    {
        Input = InputFile.Read(path);
        (Text, encoding) = SourceDecoder.AsWritten(Input.Bytes);
    }

    public InputFile Input { get; }

    public string Text { get; }

    public string Name => Path.GetFileName(Input.State.Path);

    /// <exception cref="ScriptCompileException">The script cannot be read, or has errors.</exception>
    public CompiledScript Compile() => LoadedSpider.Compiler.Compile(Input);

    /// <summary>Replaces the file in one step and in its own encoding, but only with a text that compiles, and only if nobody has saved it meanwhile.</summary>
    /// <exception cref="EditException">The file is as it was.</exception>
    public void Replace(string text)
    {
        byte[] bytes = [.. Input.Bytes.AsSpan().StartsWith(encoding.Preamble) ? encoding.Preamble : [], .. encoding.GetBytes(text)];
        Check(Input.With(bytes));
        try
        {
            var target = new OutputTarget(Input.State.Path, append: false);
            RejectSavedMeanwhile();
            target.Prepare()?.Dispose();
            target.Replace(stream =>
            {
                stream.Write(bytes);
                stream.Flush(flushToDisk: true);
                RejectSavedMeanwhile();
            });
        }
        catch (Exception error) when (DiskErrors.Is(error))
        {
            throw new EditException(DiskErrors.CannotWrite(Name, error).Message);
        }
    }

    private void RejectSavedMeanwhile()
    {
        if (!FileState.Of(Input.State.Path).HasContentOf(Input.State))
        {
            throw new EditException($"{Name} was saved in an editor just now, so this change was not made. Try it again.");
        }
    }

    private void Check(InputFile changed)
    {
        try
        {
            // Bytes that are no text would be replaced by writing the text back.
            if (SourceDecoder.Decode(Input.Bytes).BadAt >= 0)
            {
                Compile();
            }
            LoadedSpider.Compiler.Compile(changed);
        }
        catch (ScriptCompileException error)
        {
            throw new EditException($"The script would not compile with this change, so it was not made: {Message.In(error.Message, Severity.Error, Name).First().Text}");
        }
    }
}
