using ScriptCrawler.Items;
using ScriptCrawler.Jobs.Storage;
using ScriptCrawler.Ordering;

namespace ScriptCrawler.Jobs.History;

/// <summary>Reads a <see cref="Comparison"/>'s differences as items, each with <c>change</c> and <c>changedFields</c> in front.</summary>
internal static class ChangedItems
{
    private const string Present = """
        SELECT page, json, versions.item FROM new_versions AS found CROSS JOIN items ON items.id = found.item
        LEFT JOIN history.versions ON versions.id = old_version ORDER BY found.item
        """;

    private const string Gone = "SELECT versions.item FROM differences JOIN history.versions ON id = version WHERE kind = ? ORDER BY version";

    /// <summary>The new and the changed items, and then those that are gone.</summary>
    public static IEnumerable<Item> Of(StagedRun run, bool inSiteOrder)
    {
        foreach (var item in SiteOrder.Sort(ReadPresent(run, inSiteOrder), run.Links))
        {
            yield return item;
        }
        var gone = Change("gone", []);
        foreach (var row in run.Database[Gone].With((long)Difference.Gone).Rows())
        {
            yield return gone.Before(StoredItem.Decode(row.Bytes(0)));
        }
    }

    private static IEnumerable<(long? Page, Item Item)> ReadPresent(StagedRun run, bool withPages)
    {
        var (added, changed, lastFields) = (Change("new", []), Change("changed", []), new List<string>());
        foreach (var row in run.Database[Present].Rows())
        {
            var item = Item.FromUtf8(row.Bytes(1));
            if (!row.IsNull(2) && ItemValues.ChangedFields(StoredItem.Decode(row.Bytes(2)), item) is var fields && !fields.SequenceEqual(lastFields))
            {
                (changed, lastFields) = (Change("changed", fields), fields);
            }
            yield return (withPages && !row.IsNull(0) ? row.Number(0) : null, (row.IsNull(2) ? added : changed).Before(item));
        }
    }

    private static LeadingFields Change(string change, List<string> fields) => new(new() { ["change"] = change, ["changedFields"] = fields });
}
