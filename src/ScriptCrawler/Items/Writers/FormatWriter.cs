using ScriptCrawler.Items.Files;

namespace ScriptCrawler.Items.Writers;

/// <summary>Writes a whole file in one format. An old file that it cannot understand is an <see cref="InvalidDataException"/>.</summary>
internal abstract class FormatWriter
{
    /// <summary>Whether the file is just the items' lines, which can be written as they come.</summary>
    public virtual bool IsPlainLines => false;

    /// <param name="items">Can be read more than once.</param>
    /// <param name="openOld">Opens the file whose content comes first, if there is one.</param>
    public abstract void Write(Stream output, IEnumerable<Item> items, Func<Stream>? openOld);

    /// <summary>A dry run, so that a file which cannot be added to is refused before the crawl.</summary>
    public virtual void CheckOldFile(OutputTarget target)
    {
        if (OldFileOf(target) is { } openOld)
        {
            Write(Stream.Null, [], openOld);
        }
    }

    public virtual void Publish(OutputTarget target, IEnumerable<Item> items) =>
        target.Replace(output => Write(output, items, OldFileOf(target)));

    private static Func<Stream>? OldFileOf(OutputTarget target) => target.Append && target.HasContent ? target.OpenOld : null;
}
