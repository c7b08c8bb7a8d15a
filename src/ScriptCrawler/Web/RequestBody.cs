using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace ScriptCrawler.Web;

/// <summary>What a request sends: bytes, or text as UTF-8. Both convert to it by themselves.</summary>
public sealed class RequestBody
{
    private RequestBody(byte[] bytes) => Bytes = bytes;

    /// <summary>What is sent.</summary>
    public byte[] Bytes { get; }

    /// <summary>These bytes.</summary>
    [return: NotNullIfNotNull(nameof(bytes))]
    public static implicit operator RequestBody?(byte[]? bytes) => bytes is null ? null : new(bytes);

    /// <summary>This text, in UTF-8.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public static implicit operator RequestBody?(string? text) => text is null ? null : new(Encoding.UTF8.GetBytes(text));

    /// <summary>The bytes, read as UTF-8.</summary>
    public override string ToString() => Encoding.UTF8.GetString(Bytes);
}
