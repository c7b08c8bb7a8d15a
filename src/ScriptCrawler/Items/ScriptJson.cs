using System.Reflection;
using System.Reflection.Metadata;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using ScriptCrawler.Items.Json;

namespace ScriptCrawler.Items;

/// <summary>System.Text.Json, set up for a script's own types: public fields, tuples, enum names, names in any case.</summary>
internal static class ScriptJson
{
    private static JsonSerializerOptions? options;
    private static JsonSerializerOptions? lenient;

    private static JsonSerializerOptions Options => options ??= new JsonSerializerOptions
    {
        IncludeFields = true,
        PropertyNameCaseInsensitive = true,
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
        ReadCommentHandling = JsonCommentHandling.Skip,
        NumberHandling = JsonNumberHandling.AllowReadingFromString | JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter() },
        // Equal options share one cache of types. A resolver of their own lets that cache die with them.
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    };

    public static string Serialize(object? value) => JsonSerializer.Serialize(value, value?.GetType() ?? typeof(object), Options);

    /// <summary>Of repeated keys the last counts, here and in <c>Deserialize</c>.</summary>
    public static JsonNode? Parse(string json) => RepeatedKeys.Parse(json);

    public static T? Deserialize<T>(string json)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json, Options);
        }
        catch (Exception error) when (MayBeRepeatedKey(error))
        {
            return DeserializeLastKeys<T>(Encoding.UTF8.GetBytes(json));
        }
    }

    public static T? Deserialize<T>(ReadOnlySpan<byte> utf8)
    {
        utf8 = utf8.StartsWith("\uFEFF"u8) ? utf8[3..] : utf8;
        try
        {
            return JsonSerializer.Deserialize<T>(utf8, Options);
        }
        catch (Exception error) when (MayBeRepeatedKey(error))
        {
            return DeserializeLastKeys<T>(utf8.ToArray());
        }
    }

    /// <summary>Drops every cache that would keep an unloaded script's types alive.</summary>
    public static void Forget()
    {
        (options, lenient) = (null, null);
        // The hook that .NET's own hot reload calls is the only way to System.Text.Json's static caches.
        foreach (var handler in typeof(JsonSerializer).Assembly.GetCustomAttributes<MetadataUpdateHandlerAttribute>())
        {
            handler.HandlerType
                .GetMethod("ClearCache", BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
                ?.Invoke(null, [null]);
        }
    }

    private static bool MayBeRepeatedKey(Exception error) => error is JsonException or ArgumentException or InvalidOperationException;

    private static T? DeserializeLastKeys<T>(byte[] utf8)
    {
        var reading = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
        using var document = JsonDocument.Parse(utf8, reading);
        // Keys that differ only in case are still repeats to the serializer. An error should name its place in the original text.
        lenient ??= new JsonSerializerOptions(Options) { AllowDuplicateProperties = true };
        return JsonSerializer.Deserialize<T>(RepeatedKeys.AreIn(utf8, reading) ? RepeatedKeys.Remove(document.RootElement) : utf8, lenient);
    }
}
