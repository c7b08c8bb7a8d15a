using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Items;
using ScriptCrawler.Items.Writers;
using ScriptCrawler.Web;

namespace ScriptCrawler.Crawling.Streaming;

/// <summary>Makes items into the type that a program reads, and counts those that are of another.</summary>
internal sealed class ItemConverter<T>
{
    private static readonly bool TakesAnyFields = IsUntyped(typeof(T));

    private readonly HashSet<string> members = new(
        typeof(T).GetMembers(BindingFlags.Public | BindingFlags.Instance).Where(member => member is FieldInfo or PropertyInfo)
            .Select(member => member.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name ?? member.Name),
        StringComparer.OrdinalIgnoreCase);

    private long given;
    private long passedBy;
    private string? firstPassedBy;

    /// <exception cref="UsageException">A field's value does not fit.</exception>
    public bool TryConvert(Item item, [MaybeNullWhen(false)] out T value)
    {
        var source = item.Source ?? item;
        if (source is not T && !Fits(item, source.GetType()))
        {
            passedBy++;
            firstPassedBy ??= $"{(IsUntyped(source.GetType()) ? "an item" : source.GetType().Name)} with the fields {string.Join(", ", FieldNames.Of([item]))}";
            value = default;
            return false;
        }
        given++;
        value = source is T same ? same : item is T frozen ? frozen : Convert(item);
        return true;
    }

    /// <exception cref="UsageException">No item was of the type, which is then a mistake.</exception>
    public void ReportPassedBy(ILogger log)
    {
        if (passedBy == 0)
        {
            return;
        }
        var message = $"{passedBy} of the items are no {typeof(T).Name}, such as {firstPassedBy}. To get all items, read JsonObject or object.";
        log.LogWarning("{Message}", given > 0 ? message : throw new UsageException(message));
    }

    private static bool IsUntyped(Type type) =>
        type == typeof(Item) || type == typeof(JsonElement) || type.IsAssignableTo(typeof(JsonNode)) || type.IsAssignableTo(typeof(IEnumerable))
        || type == typeof(Feeds.CsvRow) || type.IsDefined(typeof(CompilerGeneratedAttribute));

    private static T Convert(Item item)
    {
        try
        {
            return ScriptJson.Deserialize<T>(item.Utf8)!;
        }
        catch (Exception error) when (error is JsonException or NotSupportedException or InvalidOperationException)
        {
            throw new UsageException($"An item cannot be read as {typeof(T).Name}: {error.Message}\nThe item: {item}", error);
        }
    }

    /// <summary>A script's types can never be the program's, so they count as the same by their name or their fields.</summary>
    private bool Fits(Item item, Type type)
    {
        if (TakesAnyFields)
        {
            return true;
        }
        var fields = FieldNames.Of([item]);
        return IsUntyped(type) ? members.Overlaps(fields)
            : type.Assembly.IsCollectible && (type.Name == typeof(T).Name || (members.Count > 0 && members.IsSubsetOf(fields)));
    }
}
