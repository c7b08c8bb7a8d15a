using ScriptCrawler.Spiders;
using ScriptCrawler.Spiders.Sources;

namespace ScriptCrawler.Hosting.Sampling;

/// <summary>The first entries of a feed.</summary>
/// <param name="onCut">Called when there are more.</param>
internal sealed class SampledFeed(Feed whole, int entries, Action<Response> onCut) : Feed(whole.Key)
{
    public override IEnumerable<Func<Task>> Read(Stream body, Response page)
    {
        foreach (var (number, entry) in whole.Read(body, page).Index())
        {
            if (number == entries)
            {
                onCut(page);
                yield break;
            }
            yield return entry;
        }
    }
}
