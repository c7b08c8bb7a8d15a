using System.Reflection;
using System.Reflection.Metadata;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace ScriptCrawler.Items;

/// <summary>System.Text.Json, set up for a script's own types: public fields, tuples, enum names, names in any case.</summary>
internal static class ScriptJson
{
    private static JsonSerializerOptions? options;

    private static JsonSerializerOptions Options => options ??= new JsonSerializerOptions
    {
        IncludeFields = true,
        PropertyNameCaseInsensitive = true,
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        NumberHandling = JsonNumberHandling.AllowReadingFromString | JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter() },
        // Equal options share one cache of types. A resolver of their own lets that cache die with them.
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    };

    public static string Serialize(object? value) => JsonSerializer.Serialize(value, value?.GetType() ?? typeof(object), Options);

    public static T? Deserialize<T>(string json) => JsonSerializer.Deserialize<T>(json, Options);

    public static T? Deserialize<T>(ReadOnlySpan<byte> utf8) =>
        JsonSerializer.Deserialize<T>(utf8.StartsWith("\uFEFF"u8) ? utf8[3..] : utf8, Options);

    /// <summary>Drops every cache that would keep an unloaded script's types alive.</summary>
    public static void Forget()
    {
        options = null;
        // The hook that .NET's own hot reload calls is the only way to System.Text.Json's static caches.
        foreach (var handler in typeof(JsonSerializer).Assembly.GetCustomAttributes<MetadataUpdateHandlerAttribute>())
        {
            handler.HandlerType
                .GetMethod("ClearCache", BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
                ?.Invoke(null, [null]);
        }
    }
}
