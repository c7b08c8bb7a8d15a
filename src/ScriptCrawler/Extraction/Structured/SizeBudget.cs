using ScriptCrawler.Web;

namespace ScriptCrawler.Extraction.Structured;

/// <summary>Bounds the data made from one page. References and nested properties let a small page repeat its values without end.</summary>
internal sealed class SizeBudget
{
    /// <summary>What a value costs besides its characters. A node that is read costs one.</summary>
    public const int ValueSize = 50;

    private const int Limit = 200_000_000;

    public long Spent { get; private set; }

    public void Spend(int size)
    {
        if ((Spent += size) > Limit)
        {
            throw new PageException("structured data too large", "With its nested and shared parts written out, the page's structured data is too large. Use page.JsonLd() or selectors instead.");
        }
    }
}
