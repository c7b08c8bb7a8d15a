using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Recordings;

/// <summary>Writes a recording. The same pages always give the same bytes.</summary>
internal static class RecordingWriter
{
    private const string GitAttributes = "# Recorded bodies are kept byte for byte.\n* -text\n";

    /// <summary>The old recording stays until the new one is whole.</summary>
    /// <returns>Its size in bytes.</returns>
    public static long Replace(string folder, Recording recording)
    {
        var staging = $"{folder}.{Guid.NewGuid():N}.tmp";
        var (fresh, old) = (Path.Combine(staging, "new"), Path.Combine(staging, "old"));
        try
        {
            Write(fresh, recording);
            if (Directory.Exists(folder))
            {
                SharedFiles.Retry(() => Directory.Move(folder, old));
            }
            SharedFiles.Retry(() => Directory.Move(fresh, folder));
            CarryOverNotes(old, folder);
            DiskErrors.Tidy(() => SharedFiles.Retry(() => Directory.Delete(staging, recursive: true)));
            return new DirectoryInfo(folder).EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);
        }
        catch (Exception error) when (DiskFiles.IsFailure(error))
        {
            var hasMovedOld = Directory.Exists(old);
            if (!hasMovedOld && Directory.Exists(staging))
            {
                DiskErrors.Tidy(() => SharedFiles.Retry(() => Directory.Delete(staging, recursive: true)));
            }
            throw new CrawlStoppedException($"Cannot write {folder}: {error.Message}{(hasMovedOld ? $" The old recording is in {old}." : "")}", error);
        }
    }

    /// <summary>Whatever else the user has put in the folder.</summary>
    private static void CarryOverNotes(string old, string folder)
    {
        foreach (var entry in Directory.Exists(old) ? Directory.GetFileSystemEntries(old) : [])
        {
            if (Path.Combine(folder, Path.GetFileName(entry)) is var place && !Path.Exists(place))
            {
                Directory.Move(entry, place);
            }
        }
    }

    private static void Write(string folder, Recording recording)
    {
        var bodies = Directory.CreateDirectory(Path.Combine(folder, Recording.BodyFolder)).FullName;
        var requests = recording.Results.GroupBy(recorded => recorded.Request)
            .OrderBy(same => $"{same.Key.Url} {same.Key.Method} {same.Key.Body} {same.Key.Render}", StringComparer.Ordinal);
        File.WriteAllText(Path.Combine(folder, ".gitattributes"), GitAttributes);
        WriteJson(Path.Combine(folder, Recording.IndexFile), new JsonObject
        {
            ["version"] = Recording.Version,
            ["pages"] = recording.Terms.Pages,
            ["arguments"] = ListOf(recording.Terms.Inputs.Arguments.Select(pair => $"{pair.Key}={pair.Value}")),
            ["settings"] = ListOf(recording.Terms.Inputs.Settings.Select(pair => $"{pair.Key}={pair.Value}")),
            ["ignore"] = ListOf(recording.Terms.Ignored),
            ["responses"] = new JsonArray([.. requests.SelectMany(same => same.Select((recorded, repeats) => EntryOf(recorded, repeats, bodies)))]),
        });
        WriteJson(Path.Combine(folder, Recording.ItemsFile), new JsonObject(recording.Items
            .GroupBy(item => item.Page)
            .OrderBy(page => page.Key, StringComparer.Ordinal)
            .Select(page => KeyValuePair.Create<string, JsonNode?>(page.Key, new JsonArray([.. page.Select(item => item.Item.ToJson())])))));
    }

    private static JsonObject EntryOf(RecordedExchange recorded, int repeats, string bodies)
    {
        var (request, answer) = recorded;
        var entry = new JsonObject { ["method"] = request.Method, ["url"] = request.Url, ["sent"] = request.Body, ["render"] = request.Render };
        (entry["failure"], entry["message"]) = ((answer as RecordedFailure)?.Reason, (answer as RecordedFailure)?.Message);
        entry["skipped"] = (answer as RecordedSkip)?.Reason;
        if (answer is RecordedResponse response)
        {
            (entry["status"], entry["headers"]) = (response.Status, ListOf(response.Headers.Select(header => $"{header.Key}: {header.Value}")));
            using var body = response.OpenBody();
            if (body.Length > 0)
            {
                var name = BodyFiles.NameOf(request, repeats, response);
                using var file = new FileStream(Path.Combine(bodies, name), FileMode.CreateNew);
                body.CopyTo(file);
                (entry["body"], entry["sha256"]) = (name, BodyFiles.HashOf(response));
            }
        }
        entry.Where(member => member.Value is null).ToList().ForEach(member => entry.Remove(member.Key));
        return entry;
    }

    private static JsonArray ListOf(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    private static void WriteJson(string path, JsonNode json)
    {
        using var file = File.Create(path);
        using (var writer = new Utf8JsonWriter(file, new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteTo(writer);
        }
        file.WriteByte((byte)'\n');
    }
}
