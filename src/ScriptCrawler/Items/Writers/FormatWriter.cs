using ScriptCrawler.Items.Files;

namespace ScriptCrawler.Items.Writers;

/// <summary>Writes a whole file in one format. An old file that it cannot understand is an <see cref="InvalidDataException"/>.</summary>
internal abstract class FormatWriter
{
    /// <summary>Whether the file is just the items' lines, which can be written as they come.</summary>
    public virtual bool IsPlainLines => false;

    /// <summary>Whether an old file may be refused for the fields that the items turn out to have.</summary>
    public virtual bool DependsOnFields => false;

    /// <summary>Whether the old file is changed in place, so that other programs may keep it open.</summary>
    public virtual bool IsShared => false;

    /// <param name="items">Can be read more than once.</param>
    /// <param name="openOld">Opens the file whose content comes first, if there is one.</param>
    public abstract void Write(Stream output, IEnumerable<Item> items, Func<Stream>? openOld);

    /// <summary>A dry run, so that a file which cannot be added to is refused before the crawl.</summary>
    /// <param name="items">None before the crawl; the first page's when it is repeated for <see cref="DependsOnFields"/>.</param>
    public virtual void CheckOldFile(OutputTarget target, IReadOnlyList<Item> items)
    {
        if (OldFileOf(target) is { } openOld)
        {
            Write(Stream.Null, items, openOld);
        }
    }

    /// <summary>Is given each page's items, and throws as soon as the format could not hold them all.</summary>
    public virtual void CheckLimits(IReadOnlyList<Item> items)
    {
    }

    public virtual void Publish(OutputTarget target, IEnumerable<Item> items) =>
        target.Replace(output => Write(output, items, OldFileOf(target)));

    private static Func<Stream>? OldFileOf(OutputTarget target) => target.Append && target.HasContent ? target.OpenOld : null;
}
