using System.Collections;
using System.Reflection;
using System.Text.Json.Nodes;

namespace ScriptCrawler.Items;

/// <summary>
/// An item as it was when it was emitted, for pipelines, which run later and need the script's own types. They get the
/// object itself if it has not changed since, and otherwise a copy of what it was.
/// </summary>
internal sealed class ItemSnapshot
{
    private static readonly Func<object, object> MemberwiseCopy = typeof(object)
        .GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!.CreateDelegate<Func<object, object>>();

    private readonly object item;

    // A shallow copy of every object in the item. The copies are joined up only if one of the objects changes.
    private readonly Dictionary<object, object> copies = new(ReferenceEqualityComparer.Instance);

    private ItemSnapshot(object item)
    {
        this.item = item;
        var waiting = new Stack<(object? Value, Type Declared)>([(item, typeof(object))]);
        while (waiting.TryPop(out var next))
        {
            if (next.Value is not { } value || !StateFields.CanChange(value.GetType()) || copies.ContainsKey(value))
            {
                continue;
            }
            if ((value is ValueType ? value : Copy(value, next.Declared)) is not { } copy)
            {
                continue;
            }
            if (value is not ValueType)
            {
                copies[value] = copy;
            }
            foreach (var part in StateFields.ValuesIn(copy))
            {
                waiting.Push(part);
            }
        }
    }

    /// <summary>What to keep until <see cref="Restore(object)"/>: a snapshot, or the item itself if it cannot change.</summary>
    public static object Take(object item) => StateFields.CanChange(item.GetType()) ? new ItemSnapshot(item) : item;

    public static object Restore(object kept) => kept is ItemSnapshot snapshot ? snapshot.Restore() : kept;

    public override string? ToString() => Restore().ToString();

    private static object? Copy(object value, Type declared) => value switch
    {
        JsonNode node => node.DeepClone(),
        Array array => array.Length == 0 ? null : array.Clone(),
        IEnumerable and IEnumerator => Evaluate(value, declared),
        _ => MemberwiseCopy(value),
    };

    // A LINQ query reads its variables when it runs, so it is run now, as it is when there is no pipeline.
    private static object? Evaluate(object query, Type declared)
    {
        var sequence = Array.Find(query.GetType().GetInterfaces(), type => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IEnumerable<>));
        try
        {
            return sequence is null ? null : typeof(ItemSnapshot).GetMethod(nameof(ToList), BindingFlags.Static | BindingFlags.NonPublic)!
                .MakeGenericMethod(sequence.GenericTypeArguments).Invoke(null, [query, declared]);
        }
        catch (TargetInvocationException)
        {
            // A pipeline may drop the item. If none does, the query fails again when the item is written.
            return null;
        }
    }

    private static object? ToList<T>(IEnumerable<T> query, Type declared) =>
        declared.IsAssignableFrom(typeof(List<T>)) ? query.ToList()
        : declared == typeof(IOrderedEnumerable<T>) ? query.ToList().OrderBy(_ => 0)
        : null;

    private static bool IsUnchanged(object value, object copy) => value switch
    {
        JsonNode node => IsSameJson(node, (JsonNode)copy),
        byte[] bytes => bytes.AsSpan().SequenceEqual((byte[])copy),
        IEnumerable and IEnumerator => false,
        _ => StateFields.ValuesIn(value).Zip(StateFields.ValuesIn(copy), (now, then) => IsSame(now.Value, then.Value)).All(isSame => isSame),
    };

    private static bool IsSame(object? now, object? then) =>
        now is not ValueType || now.GetType() != then?.GetType() ? ReferenceEquals(now, then)
        : StateFields.CanChange(now.GetType()) ? IsUnchanged(now, then)
        : now.Equals(then);

    private static bool IsSameJson(JsonNode node, JsonNode copy)
    {
        try
        {
            return JsonNode.DeepEquals(node, copy);
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            // A repeated key, or half of a surrogate pair, cannot be compared.
            return false;
        }
    }

    private object Restore()
    {
        if (copies.All(pair => IsUnchanged(pair.Key, pair.Value)))
        {
            return item;
        }
        foreach (var copy in copies.Values)
        {
            StateFields.Replace(copy, CopyOf);
        }
        return CopyOf(item)!;
    }

    private object? CopyOf(object? value)
    {
        if (value is ValueType && StateFields.CanChange(value.GetType()))
        {
            var box = MemberwiseCopy(value);
            StateFields.Replace(box, CopyOf);
            return box;
        }
        return value is null ? null : copies.GetValueOrDefault(value, value);
    }
}
