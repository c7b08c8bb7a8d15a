using System.Text;
using System.Text.Json;
using ScriptCrawler.Hosting.Caching;
using ScriptCrawler.Hosting.Sampling;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Items;
using ScriptCrawler.Scripting;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Recordings;

/// <summary>Reads the recording beside a script. What is wrong with one is a <see cref="UsageException"/>.</summary>
internal sealed class RecordingReader(string scriptPath)
{
    private readonly string folder = Recording.FolderOf(scriptPath);

    public Recording Read()
    {
        if (!Directory.Exists(folder))
        {
            throw new UsageException($"{scriptPath} has no recording yet. Make one with: scriptcrawl test {ShellWords.QuotePath(scriptPath)} --record");
        }
        return new Recording(
            ReadFile(Recording.IndexFile, TermsIn),
            ReadFile(Recording.IndexFile, index => Member(index, "responses").EnumerateArray().Select(AnswerIn).ToList()),
            ReadFile(Recording.ItemsFile, pages => pages.EnumerateObject().SelectMany(ItemsIn).ToList()))
        {
            WrittenAs = ReadFile(Recording.IndexFile, index => Member(index, "version").GetInt32()),
        };
    }

    /// <summary>Null for a missing or damaged recording, which may be replaced. A newer one is refused.</summary>
    public RecordingTerms? TryReadTerms()
    {
        try
        {
            return ReadFile(Recording.IndexFile, TermsIn);
        }
        catch (DamagedException)
        {
            return null;
        }
    }

    private static JsonElement Member(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : throw new InvalidDataException($"\"{name}\" is missing");

    private static string Text(JsonElement parent, string name) => Member(parent, name).GetString()!;

    private static string? OptionalText(JsonElement parent, string name) => parent.TryGetProperty(name, out var value) ? value.GetString() : null;

    private static List<string> Texts(JsonElement parent, string name) => [.. Member(parent, name).EnumerateArray().Select(text => text.GetString() ?? "")];

    private static List<KeyValuePair<string, string>> Pairs(JsonElement parent, string name, string separator) => Texts(parent, name).ConvertAll(text =>
        text.Split(separator, 2) is [var key, var value] ? KeyValuePair.Create(key, value) : throw new InvalidDataException($"an entry of \"{name}\" has no \"{separator}\""));

    private static IEnumerable<PageItem> ItemsIn(JsonProperty page) => page.Value.EnumerateArray().Select(item => item.ValueKind == JsonValueKind.Object
        ? new PageItem(page.Name, Item.FromUtf8(Encoding.UTF8.GetBytes(FieldValue.Of(item).Text)))
        : throw new InvalidDataException($"an item of {page.Name} is not an object"));

    private RecordingTerms TermsIn(JsonElement index)
    {
        var version = Member(index, "version").GetInt32();
        if (version > Recording.Version)
        {
            throw new UsageException($"{folder} is of version {version}, from a newer ScriptCrawler; this one reads version {Recording.Version}. Upgrade, or delete it and record again.");
        }
        return version >= 1 && Member(index, "pages").GetInt32() is > 0 and var pages
            ? new RecordingTerms(new SpiderInputs(Pairs(index, "arguments", "="), Pairs(index, "settings", "=")), pages, Texts(index, "ignore"))
            : throw new InvalidDataException("\"version\" and \"pages\" must be 1 or more");
    }

    private RecordedExchange AnswerIn(JsonElement entry) => new(
        new RequestKey(Text(entry, "method"), Text(entry, "url"), OptionalText(entry, "sent"), OptionalText(entry, "render")),
        OptionalText(entry, "failure") is { } failure ? new RecordedFailure(failure, Text(entry, "message"))
        : OptionalText(entry, "skipped") is { } reason ? new RecordedSkip(reason)
        : ResponseIn(entry));

    private RecordedResponse ResponseIn(JsonElement entry)
    {
        var head = new RecordedResponse(Member(entry, "status").GetInt32(), new Headers(Pairs(entry, "headers", ": ")), []);
        return OptionalText(entry, "body") switch
        {
            null => head,
            var name when name == Path.GetFileName(name) && Path.GetFullPath(Path.Combine(folder, Recording.BodyFolder, name)) is var path && File.Exists(path) =>
                BodyFiles.Read(head, path, Text(entry, "sha256")),
            var name => throw new InvalidDataException($"{Recording.BodyFolder}/{name} is missing"),
        };
    }

    private T ReadFile<T>(string name, Func<JsonElement, T> read)
    {
        try
        {
            using var file = File.OpenRead(Path.Combine(folder, name));
            using var json = JsonDocument.Parse(file, new JsonDocumentOptions { MaxDepth = 128 });
            return read(json.RootElement);
        }
        catch (Exception error) when (error is JsonException or InvalidDataException or InvalidOperationException or FormatException or ArgumentException || DiskFiles.IsFailure(error))
        {
            var cause = error switch
            {
                JsonException json => $"line {json.LineNumber + 1} is not valid JSON",
                FileNotFoundException => "the file is missing",
                InvalidOperationException or FormatException => "a value is of the wrong kind",
                _ => error.Message.TrimEnd('.'),
            };
            throw new DamagedException($"The recording {folder} is damaged ({name}: {cause}). Restore it, or make it again with: scriptcrawl test {ShellWords.QuotePath(scriptPath)} --record");
        }
    }

    private sealed class DamagedException(string message) : UsageException(message);
}
