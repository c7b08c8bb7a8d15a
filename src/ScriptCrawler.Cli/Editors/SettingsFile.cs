using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;

namespace ScriptCrawler.Cli.Editors;

/// <summary>An editor's settings in JSON. What the user has written there stays, and what that leaves undone is said.</summary>
internal sealed class SettingsFile(string path, ILogger log)
{
    private static readonly JsonSerializerOptions Layout =
        new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
    private readonly List<string> added = [];
    private readonly List<string> differing = [];

    /// <returns>The file's new text; null if it stays as it is.</returns>
    public string? With(JsonObject wanted)
    {
        if (!File.Exists(path) || File.ReadAllText(path) is var text && string.IsNullOrWhiteSpace(text))
        {
            return TextOf(wanted);
        }
        if (Parse(text, JsonCommentHandling.Skip) is not { } settings)
        {
            log.LogWarning("{Path} is not valid JSON, and is left as it is. Completion needs this in it: {Wanted}",
                path, wanted.ToJsonString());
            return null;
        }
        Merge(wanted, settings);
        differing.ForEach(setting => log.LogWarning("{Path} keeps your own value. Completion needs: {Setting}", path, setting));
        if (added.Count == 0)
        {
            return null;
        }
        if (Parse(text, JsonCommentHandling.Disallow) is null)
        {
            log.LogWarning("{Path} has comments, and is left as it is. Completion needs this in it: {Wanted}", path, wanted.ToJsonString());
            return null;
        }
        log.LogInformation("Added to your settings in {Path}: {Added}", path, string.Join(", ", added));
        return TextOf(settings);
    }

    private static string TextOf(JsonObject settings) => settings.ToJsonString(Layout) + Environment.NewLine;

    private static JsonObject? Parse(string text, JsonCommentHandling comments)
    {
        try
        {
            var syntax =
                new JsonDocumentOptions { CommentHandling = comments, AllowTrailingCommas = true, AllowDuplicateProperties = false };
            return JsonNode.Parse(text, documentOptions: syntax) as JsonObject;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private void Merge(JsonObject wanted, JsonObject settings)
    {
        foreach (var (name, value) in wanted)
        {
            // OmniSharp ignores the case of names, and refuses a file that has one twice.
            var (ownName, own) = settings.FirstOrDefault(setting => setting.Key.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (ownName is null)
            {
                settings[name] = value!.DeepClone();
                added.Add(name);
            }
            else if (value is JsonObject section && own is JsonObject ownSection)
            {
                Merge(section, ownSection);
            }
            else if (!JsonNode.DeepEquals(value, own))
            {
                differing.Add($"\"{name}\": {value!.ToJsonString()}");
            }
        }
    }
}
