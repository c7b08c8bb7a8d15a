namespace ScriptCrawler.Scripting.Inputs;

/// <summary>A file's bytes with the state that they belong to, or the reason why there are none.</summary>
internal sealed record InputFile(FileState State, byte[] Bytes, string? Problem = null)
{
    public static InputFile Read(string path)
    {
        try
        {
            // Shared in every way, so that reading never makes an editor's save fail.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            var modified = File.GetLastWriteTimeUtc(file.SafeFileHandle);
            var content = new MemoryStream();
            file.CopyTo(content);
            var bytes = content.ToArray();
            return new InputFile(new FileState(path, bytes.Length, ContentHash.Of(bytes), modified), bytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return new InputFile(new FileState(path, -1, 0, default), [], Explain(error, path));
        }
    }

    /// <summary>The same file, as it would be with other content.</summary>
    public InputFile With(byte[] bytes) => new(State with { Length = bytes.Length, Hash = ContentHash.Of(bytes) }, bytes);

    private static string Explain(Exception error, string path) => error switch
    {
        FileNotFoundException or DirectoryNotFoundException => "there is no such file",
        UnauthorizedAccessException when Directory.Exists(path) => "it is a folder",
        UnauthorizedAccessException => "you have no permission to read it",
        _ => error.Message.TrimEnd('.'),
    };
}
