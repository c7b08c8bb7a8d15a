using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace ScriptCrawler.Http;

/// <summary>Header values are bytes, held as one character each. These convert them to and from text, and check them.</summary>
internal static class HeaderText
{
    private const string Token = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789!#$%&'*+-.^_`|~";

    public static readonly SearchValues<byte> TokenBytes = SearchValues.Create(Encoding.ASCII.GetBytes(Token));

    private static readonly SearchValues<char> TokenCharacters = SearchValues.Create(Token);

    public static bool IsToken(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExcept(TokenCharacters);

    /// <summary>Why the header cannot be sent, or null. The value is not quoted, since it may be a secret.</summary>
    public static string? FaultIn(string name, string? value)
    {
        if (!IsToken(name))
        {
            return $"\"{name.ReplaceLineEndings(" ")}\" is not a valid header name. Use letters, digits and hyphens, with no colon.";
        }
        return value.AsSpan().ContainsAny('\r', '\n', '\0')
            ? $"The value of the {name} header holds a line break or a NUL, which would forge other headers. Trim or escape it."
            : null;
    }

    public static string ToUtf8Bytes(string text) => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text));

    /// <summary>The value as UTF-8 if it is valid as such, otherwise unchanged.</summary>
    public static string FromBytes(string value) =>
        IsBytes(value) && Encoding.Latin1.GetBytes(value) is var bytes && Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : value;

    /// <summary>The value as it is sent: unchanged if every character is a byte, otherwise as UTF-8.</summary>
    public static string ToBytes(string value) => IsBytes(value) ? value : ToUtf8Bytes(value);

    /// <summary>A URL from a header, with each byte beyond ASCII escaped once, whatever its encoding.</summary>
    public static string ToUrl(string value) =>
        Ascii.IsValid(value) ? value : string.Concat(ToBytes(value).Select(code => char.IsAscii(code) ? code.ToString() : $"%{(int)code:X2}"));

    private static bool IsBytes(string value) => !value.AsSpan().ContainsAnyExceptInRange('\0', '\u00FF');
}
