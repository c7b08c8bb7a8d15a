using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Scripting;
using ScriptCrawler.Scripting.Compiling;
using ScriptCrawler.Scripting.Inputs;

namespace ScriptCrawler.Hosting;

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

    /// <summary>The file as it would be with another text, in its own encoding.</summary>
    public InputFile With(string text) =>
        Input.With([.. Input.Bytes.AsSpan().StartsWith(encoding.Preamble) ? encoding.Preamble : [], .. encoding.GetBytes(text)]);

    /// <summary>Replaces the file in one step, but only if nobody has saved it meanwhile.</summary>
    /// <exception cref="EditException">The file is as it was.</exception>
    public void Write(string text)
    {
        var bytes = With(text).Bytes;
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

    /// <exception cref="EditException">The file is no longer as it was read.</exception>
    public void RejectSavedMeanwhile()
    {
        if (!FileState.Of(Input.State.Path).HasContentOf(Input.State))
        {
            throw new EditException($"{Name} was saved in an editor just now, so this change was not made. Try it again.");
        }
    }
}
