using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace ScriptCrawler.Web;

/// <summary>What a request sends: bytes, or text as UTF-8. Both convert to it by themselves.</summary>
public sealed class RequestBody
{
    private RequestBody(byte[] bytes) => Bytes = bytes;

    public byte[] Bytes { get; }

    [return: NotNullIfNotNull(nameof(bytes))]
    public static implicit operator RequestBody?(byte[]? bytes) => bytes is null ? null : new(bytes);

    [return: NotNullIfNotNull(nameof(text))]
    public static implicit operator RequestBody?(string? text) => text is null ? null : new(Encoding.UTF8.GetBytes(text));

    public override string ToString() => Encoding.UTF8.GetString(Bytes);
}
