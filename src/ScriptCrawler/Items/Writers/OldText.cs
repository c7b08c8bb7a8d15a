namespace ScriptCrawler.Items.Writers;

internal static class OldText
{
    /// <summary>Whether a file holds only white space, as an empty one that an editor has saved does.</summary>
    public static bool IsBlank(Func<Stream> open)
    {
        using var text = new StreamReader(open());
        int next;
        do
        {
            next = text.Read();
        }
        while (next >= 0 && char.IsWhiteSpace((char)next));
        return next < 0;
    }
}
