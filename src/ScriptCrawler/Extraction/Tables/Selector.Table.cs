using ScriptCrawler.Extraction.Tables;

namespace ScriptCrawler.Selectors;

// This part of Selector stands here so that Selectors/ does not depend on Extraction/.
public sealed partial class Selector
{
    /// <summary>The rows of this table, or of the first one inside, keyed by its header and with spans filled in. Empty if there is none.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, string>> Table()
    {
        Tracer?.Read(this, Reading.Table);
        return TableReader.Read(Now());
    }
}
