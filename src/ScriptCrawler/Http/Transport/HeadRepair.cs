using System.Text;

namespace ScriptCrawler.Http.Transport;

/// <summary>Repairs the faults in an HTTP/1 response's head that browsers overlook and .NET refuses.</summary>
internal static class HeadRepair
{
    private const string LengthField = "Content-Length:";

    /// <summary>The head's length with its closing blank line, or -1 if that has not come yet.</summary>
    public static int LengthOf(ReadOnlySpan<byte> received)
    {
        var rest = received.TrimStart("\r\n"u8);
        while (rest.IndexOf((byte)'\n') is var end and >= 0)
        {
            if (rest[..end].TrimEnd((byte)'\r').IsEmpty)
            {
                return received.Length - rest.Length + end + 1;
            }
            rest = rest[(end + 1)..];
        }
        return -1;
    }

    /// <summary>Whether this is a final HTTP/1.1 head that needs no repair, which is the usual case.</summary>
    public static bool IsWellFormed(ReadOnlySpan<byte> head)
    {
        if (head.Length < 14 || !head.StartsWith("HTTP/1.1"u8) || head[9] is < (byte)'2' or > (byte)'9' || head[12] != ' ')
        {
            return false;
        }
        var lengths = 0;
        for (var rest = NextLine(head); rest.Length > 2; rest = NextLine(rest))
        {
            if (rest.IndexOfAnyExcept(HeaderText.TokenBytes) is var colon && (colon < 1 || rest[colon] != ':'))
            {
                return false;
            }
            if (Ascii.EqualsIgnoreCase(rest[..(colon + 1)], LengthField) && (++lengths > 1 || rest[..rest.IndexOf((byte)'\n')].Contains((byte)',')))
            {
                return false;
            }
        }
        return true;
    }

    /// <summary>The repaired head; nothing for an interim (1xx) one. What is not HTTP at all comes back as it is.</summary>
    public static byte[] Repair(ReadOnlySpan<byte> head)
    {
        var lines = Encoding.Latin1.GetString(head).Trim('\r', '\n').Replace("\r", "").Replace("\n ", " ").Replace("\n\t", " ").Split('\n');
        if (lines[0].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is not [var protocol, { Length: >= 3 } status, ..]
            || !protocol.Contains("HTTP", StringComparison.OrdinalIgnoreCase))
        {
            return head.ToArray();
        }
        if (status[0] == '1' && status != "101")
        {
            return [];
        }
        var fields = new Web.Headers();
        foreach (var line in lines.Skip(1))
        {
            if (line.Split(':', 2) is [var name, var value] && HeaderText.IsToken(name.TrimEnd()))
            {
                fields.Add(name.TrimEnd(), value.Trim(' ', '\t'));
            }
        }
        var lengths = fields["Content-Length"]?.Split(',', StringSplitOptions.TrimEntries).Distinct().ToList();
        if (lengths?.Count > 1 && !fields.ContainsKey("Transfer-Encoding"))
        {
            throw new HttpIOException(HttpRequestError.InvalidResponse, "it has several Content-Length headers that differ");
        }
        fields["Content-Length"] = lengths?[0];
        var version = protocol.EndsWith("/1.1", StringComparison.Ordinal) ? "1.1" : "1.0";

        // An HTTP/1.0 connection serves one request unless the server says otherwise, but .NET would use it again.
        if (version == "1.0" && !fields.ContainsKey("Proxy-Connection"))
        {
            fields["Connection"] ??= "close";
        }
        return Encoding.Latin1.GetBytes($"HTTP/{version} {status[..3]} \r\n{string.Concat(fields.Select(field => $"{field.Key}: {field.Value}\r\n"))}\r\n");
    }

    private static ReadOnlySpan<byte> NextLine(ReadOnlySpan<byte> text) => text[(text.IndexOf((byte)'\n') + 1)..];
}
