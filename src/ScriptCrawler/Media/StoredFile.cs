using System.Text.Json.Nodes;

namespace ScriptCrawler.Media;

/// <param name="Path">Relative to the store's folder.</param>
/// <param name="Checksum">The SHA-256 of the file, in hexadecimal.</param>
internal sealed record StoredFile(string Url, string Path, string Checksum, bool IsNew)
{
    public JsonObject ToJson() => new()
    {
        ["url"] = Url,
        ["path"] = Path,
        ["checksum"] = Checksum,
        ["status"] = IsNew ? "downloaded" : "uptodate",
    };
}
