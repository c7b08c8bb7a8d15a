using System.Reflection;
using ScriptCrawler.Web;

namespace ScriptCrawler.Spiders.Options;

/// <summary>Applies <c>-s Name=value</c>.</summary>
internal static class SettingOverrides
{
    /// <exception cref="UsageException">A name is unknown, or a value does not fit.</exception>
    public static void Apply(Settings settings, IEnumerable<KeyValuePair<string, string>> overrides)
    {
        foreach (var (name, text) in overrides)
        {
            var property = Find(name);
            try
            {
                Set(settings, property, text);
            }
            catch (Exception error) when (error is FormatException or ArgumentException)
            {
                // A header's value may be a secret.
                var shown = property.PropertyType == typeof(Headers) ? "…" : text;
                throw new UsageException($"-s {name}={shown}: {error.Message}.");
            }
        }
    }

    private static PropertyInfo Find(string name)
    {
        var all = typeof(Settings).GetProperties();
        var names = Array.ConvertAll(all, property => property.Name);
        return Array.Find(all, property => property.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new UsageException(Spelling.Hint(name, names) is { Length: > 0 } hint
                ? $"There is no setting {name}.{hint}"
                : $"There is no setting {name}. The settings are {string.Join(", ", names)}.");
    }

    private static void Set(Settings settings, PropertyInfo property, string text)
    {
        if (property.Name == nameof(Settings.Headers))
        {
            var header = text.Split(':', 2, StringSplitOptions.TrimEntries);
            settings.Headers[header[0]] = header is [{ Length: > 0 } name, var headerValue] && name.All(IsHeaderNameLetter)
                ? headerValue
                : throw new FormatException("expected one header, such as -s \"Headers=Accept-Language: de\"");
            return;
        }
        var value = property.Name switch
        {
            nameof(Settings.MaxBodySize) => TypedText.Size(text),
            nameof(Settings.IgnoreParameters) => TypedText.Parse(text, typeof(string[])),
            nameof(Settings.Mirror) or nameof(Settings.Cache) or nameof(Settings.Proxy) or nameof(Settings.BrowserPath) when text.Length == 0 => null,
            _ => TypedText.Parse(text, property.PropertyType),
        };
        property.SetValue(settings, value, BindingFlags.DoNotWrapExceptions, null, null, null);
    }

    private static bool IsHeaderNameLetter(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.';
}
