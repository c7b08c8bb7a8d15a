using System.Globalization;
using System.IO.Hashing;
using System.Text;

namespace ScriptCrawler.Extraction.Forms;

/// <summary>The three ways in which a browser writes a form's entries.</summary>
internal sealed class FormEncoder(List<FormEntry> entries, Encoding encoding)
{
    public const string UrlEncodedType = "application/x-www-form-urlencoded";

    public string UrlEncoded() => string.Join('&', entries.Select(entry => $"{Escape(entry.Name)}={Escape(entry.Value)}"));

    public byte[] PlainText() => Encode(string.Concat(entries.Select(entry => $"{entry.Name}={entry.Value}\r\n")));

    public (byte[] Body, string Boundary) Multipart()
    {
        // The boundary is a hash of the content, so that equal forms give equal requests and the content cannot contain it.
        var boundary = "----FormBoundary" + Convert.ToHexString(XxHash128.Hash(PlainText()));
        var body = new StringBuilder();
        foreach (var entry in entries)
        {
            var name = WithCrLf(entry.Name).Replace("\r\n", "%0D%0A", StringComparison.Ordinal).Replace("\"", "%22", StringComparison.Ordinal);
            var file = entry.IsFile ? "; filename=\"\"\r\nContent-Type: application/octet-stream" : "";
            body.Append(CultureInfo.InvariantCulture, $"--{boundary}\r\nContent-Disposition: form-data; name=\"{name}\"{file}\r\n\r\n{entry.Value}\r\n");
        }

        return (Encode($"{body}--{boundary}--\r\n"), boundary);
    }

    private static string WithCrLf(string text) =>
        text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n').Replace("\n", "\r\n", StringComparison.Ordinal);

    private string Escape(string text)
    {
        var escaped = new StringBuilder();
        foreach (var value in Encode(text))
        {
            _ = (char)value switch
            {
                ' ' => escaped.Append('+'),
                var plain when char.IsAsciiLetterOrDigit(plain) || plain is '*' or '-' or '.' or '_' => escaped.Append(plain),
                _ => escaped.Append(CultureInfo.InvariantCulture, $"%{value:X2}"),
            };
        }

        return escaped.ToString();
    }

    // A character that the encoding lacks is sent as a character reference.
    private byte[] Encode(string text)
    {
        if (Ascii.IsValid(text))
        {
            return encoding.GetBytes(WithCrLf(text));
        }

        var encodable = new StringBuilder();
        foreach (var character in WithCrLf(text).EnumerateRunes())
        {
            var written = character.ToString();
            var survives = character.IsAscii || encoding.GetString(encoding.GetBytes(written)) == written;
            encodable.Append(survives ? written : string.Create(CultureInfo.InvariantCulture, $"&#{character.Value};"));
        }

        return encoding.GetBytes(encodable.ToString());
    }
}
