using System.Text.Json;
using ScriptCrawler.Items.Fields;
using ScriptCrawler.Items.Json;
using ScriptCrawler.Items.Writers;

namespace ScriptCrawler.Jobs.History;

/// <summary>The fields that say which thing an item is.</summary>
internal sealed class ItemKey(string[] fields)
{
    public IReadOnlyList<string> Fields => fields;

    /// <summary>The names as a JSON list.</summary>
    public string Json => ListOf(fields);

    /// <summary>One field's text, or a JSON list of the texts of several. Null if any of them is not filled.</summary>
    public string? Of(JsonElement item)
    {
        var texts = new string[fields.Length];
        for (var place = 0; place < fields.Length; place++)
        {
            var value = FieldValues.Find(item, fields[place]);
            if (!FieldValues.IsFilled(value))
            {
                return null;
            }
            texts[place] = Columns.TextOf(value);
        }
        return texts is [var only] ? only : ListOf(texts);
    }

    private static string ListOf(string[] texts) => System.Text.Encoding.UTF8.GetString(ValueWriter.ToUtf8(texts));
}
