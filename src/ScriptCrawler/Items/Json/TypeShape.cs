using System.Collections;
using System.Net;
using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace ScriptCrawler.Items.Json;

internal enum ShapeKind
{
    Fields,
    Dictionary,
    List,
    Number,
    Text,
    Json,

    /// <summary>It has System.Text.Json attributes that only the serializer itself can honour.</summary>
    Custom,
    NotData,
}

/// <summary>How the values of one type become JSON.</summary>
internal sealed class TypeShape
{
    // Weak keys, so that a script's types can be unloaded.
    private static readonly ConditionalWeakTable<Type, TypeShape> Known = [];

    private TypeShape(Type type)
    {
        Kind = KindOf(type);
        if (Kind == ShapeKind.Fields)
        {
            Members = ItemMember.Of(type);
            Kind = Array.Exists(Members, member => member.NeedsSerializer) ? ShapeKind.Custom : Kind;
        }
    }

    public ShapeKind Kind { get; }

    public ItemMember[] Members { get; } = [];

    public static TypeShape Of(Type type) => Known.GetValue(type, static type => new TypeShape(type));

    private static ShapeKind KindOf(Type type)
    {
        if (type.Namespace?.StartsWith("System", StringComparison.Ordinal) == true && KindOfSystemType(type) is { } kind)
        {
            return kind;
        }
        if (type.IsDefined(typeof(JsonAttribute), inherit: false))
        {
            return ShapeKind.Custom;
        }
        if (type.IsEnum)
        {
            return ShapeKind.Text;
        }
        if (type.IsAssignableTo(typeof(IEnumerable)))
        {
            return Array.Exists(type.GetInterfaces(), IsDictionary) ? ShapeKind.Dictionary : ShapeKind.List;
        }
        return type.IsAssignableTo(typeof(Delegate)) ? ShapeKind.NotData : ShapeKind.Fields;
    }

    private static ShapeKind? KindOfSystemType(Type type)
    {
        if (IsAnyOf(type, typeof(JsonNode), typeof(JsonElement), typeof(JsonDocument)))
        {
            return ShapeKind.Json;
        }
        if (IsAnyOf(type, typeof(Task), typeof(Stream), typeof(MemberInfo), typeof(nint), typeof(nuint)))
        {
            return ShapeKind.NotData;
        }
        if (IsAnyOf(type, typeof(char), typeof(Rune), typeof(StringBuilder), typeof(Capture), typeof(Uri), typeof(Guid), typeof(Version), typeof(IPAddress),
            typeof(DateTime), typeof(DateTimeOffset), typeof(DateOnly), typeof(TimeOnly), typeof(TimeSpan), typeof(byte[])))
        {
            return ShapeKind.Text;
        }
        return type.IsPrimitive || IsAnyOf(type, typeof(Half), typeof(Int128), typeof(UInt128), typeof(BigInteger)) ? ShapeKind.Number : null;
    }

    private static bool IsAnyOf(Type type, params Type[] kinds) => Array.Exists(kinds, type.IsAssignableTo);

    private static bool IsDictionary(Type contract)
    {
        var definition = contract.IsGenericType ? contract.GetGenericTypeDefinition() : contract;
        return definition == typeof(IDictionary) || definition == typeof(IDictionary<,>) || definition == typeof(IReadOnlyDictionary<,>);
    }
}
