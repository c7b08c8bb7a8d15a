using System.Collections;
using System.Dynamic;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace ScriptCrawler.Items;

/// <summary>The fields, private ones too, that hold the data of an item's objects.</summary>
internal static class StateFields
{
    private const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    // Weak keys, so that a script's types can be unloaded.
    private static readonly ConditionalWeakTable<Type, FieldInfo[]?> Known = [];

    /// <summary>False for what is immutable, and for what is not data and must not be copied: a page, a stream, a lock.</summary>
    public static bool CanChange(Type type) => !IsScalar(type) && Of(type) is not null;

    public static IEnumerable<(object? Value, Type Declared)> ValuesIn(object owner) => owner switch
    {
        byte[] => [],
        Array array => array.Cast<object?>().Select(element => (element, array.GetType().GetElementType()!)),
        _ => (Of(owner.GetType()) ?? []).Select(field => (field.GetValue(owner), field.FieldType)),
    };

    public static void Replace(object owner, Func<object?, object?> replace)
    {
        if (owner is Array array and not byte[])
        {
            for (var index = 0; index < array.Length; index++)
            {
                array.SetValue(replace(array.GetValue(index)), index);
            }
        }
        foreach (var field in Of(owner.GetType()) ?? [])
        {
            field.SetValue(owner, replace(field.GetValue(owner)));
        }
    }

    private static FieldInfo[]? Of(Type type) => Known.GetValue(type, static type =>
    {
        var isQuery = type.IsAssignableTo(typeof(IEnumerable)) && type.IsAssignableTo(typeof(IEnumerator));
        if (type.IsSZArray || isQuery || type == typeof(JsonObject) || type == typeof(JsonArray))
        {
            return [];
        }
        var fields = IsData(type) ? FieldsOf(type) : [];
        return Array.TrueForAll(fields, field => (field.IsInitOnly || type.IsValueType) && IsScalar(field.FieldType)) ? null : fields;
    });

    private static FieldInfo[] FieldsOf(Type? type) => type is null
        ? []
        : [.. FieldsOf(type.BaseType), .. type.GetFields(Declared).Where(field => !field.FieldType.IsPointer && !IsIgnored(field))];

    private static bool IsIgnored(FieldInfo field)
    {
        var property = Array.Find(field.DeclaringType!.GetProperties(Declared), property => field.Name == $"<{property.Name}>k__BackingField");
        return (property ?? (MemberInfo)field).GetCustomAttribute<JsonIgnoreAttribute>() is { Condition: JsonIgnoreCondition.Always };
    }

    private static bool IsScalar(Type type) =>
        type == typeof(string) || type.IsPrimitive || type.IsEnum || type == typeof(decimal) || type == typeof(DateTime)
        || (Nullable.GetUnderlyingType(type) is { } inner && IsScalar(inner));

    private static bool IsData(Type type)
    {
        if (type.IsArray || type.Name.StartsWith("Submission#", StringComparison.Ordinal)
            || Array.Exists([typeof(Delegate), typeof(IDisposable), typeof(IAsyncDisposable), typeof(IEqualityComparer), typeof(IComparer)], type.IsAssignableTo))
        {
            return false;
        }
        if (type.Assembly == typeof(Item).Assembly)
        {
            return type.IsPublic && Array.Exists(type.GetProperties(), property => property.SetMethod is { IsPublic: true });
        }
        return type.Namespace?.Split('.') switch
        {
            ["System", "Collections", "Immutable" or "Frozen"] => false,
            ["System", "Collections", ..] => true,
            ["System", ..] => type.IsAssignableTo(typeof(ITuple)) || type == typeof(StringBuilder) || (type.DeclaringType ?? type) == typeof(ExpandoObject),
            // A node of a document leads to all of it, which is too much to copy for each item.
            ["Microsoft" or "HtmlAgilityPack" or "AngleSharp" or "Newtonsoft", ..] => false,
            _ => true,
        };
    }
}
