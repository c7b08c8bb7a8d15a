using System.Reflection;
using System.Text.Json.Serialization;

namespace ScriptCrawler.Items.Json;

/// <summary>A public property or field of an item's type.</summary>
internal sealed class ItemMember
{
    private const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.DeclaredOnly;
    private readonly MemberInfo member;
    private readonly bool isIgnored;

    private ItemMember(MemberInfo member)
    {
        this.member = member;
        Name = member.Name;
        foreach (var attribute in member.GetCustomAttributes(typeof(JsonAttribute), inherit: false))
        {
            switch (attribute)
            {
                case JsonPropertyNameAttribute renamed:
                    Name = renamed.Name;
                    break;
                case JsonIgnoreAttribute { Condition: JsonIgnoreCondition.Always }:
                    isIgnored = true;
                    break;
                default:
                    NeedsSerializer = true;
                    break;
            }
        }
    }

    public string Name { get; }

    public bool NeedsSerializer { get; }

    /// <summary>The members in the order of their declaration, a base type's first.</summary>
    public static ItemMember[] Of(Type type)
    {
        var members = new List<ItemMember>(type.BaseType is null ? [] : Of(type.BaseType));
        foreach (var declared in DeclaredBy(type))
        {
            var overridden = members.FindIndex(inherited => inherited.member.Name == declared.Name);
            if (overridden >= 0)
            {
                members[overridden] = new ItemMember(declared);
            }
            else
            {
                members.Add(new ItemMember(declared));
            }
        }
        members.RemoveAll(member => member.isIgnored);
        var names = new HashSet<string>();
        return members.Find(member => !names.Add(member.Name)) is { } twin
            ? throw new ArgumentException($"{type.Name} has two fields named \"{twin.Name}\". Give each its own [JsonPropertyName].")
            : [.. members];
    }

    public object? ValueIn(object owner) => member is PropertyInfo property
        ? property.GetValue(owner, BindingFlags.DoNotWrapExceptions, binder: null, index: null, culture: null)
        : ((FieldInfo)member).GetValue(owner);

    // Reflection lists properties and fields apart. A property's backing field shows where it stood among the fields.
    private static List<MemberInfo> DeclaredBy(Type type)
    {
        var members = new List<MemberInfo>();
        var fields = new Queue<FieldInfo>(type.GetFields(Declared));
        foreach (var property in type.GetProperties(Declared))
        {
            if (property.GetMethod is not { IsPublic: true } || property.GetIndexParameters().Length > 0 || property.PropertyType.IsByRefLike)
            {
                continue;
            }
            var place = type.GetField($"<{property.Name}>k__BackingField", Declared | BindingFlags.NonPublic)?.MetadataToken ?? int.MaxValue;
            while (fields.Count > 0 && fields.Peek().MetadataToken < place)
            {
                members.Add(fields.Dequeue());
            }
            members.Add(property);
        }
        members.AddRange(fields);
        return members;
    }
}
