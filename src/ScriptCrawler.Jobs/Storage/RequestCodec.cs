using ScriptCrawler.Http;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs.Storage;

/// <summary>A request as both stores keep it. A change here needs a new format version in each.</summary>
internal static class RequestCodec
{
    // Stored among the traits. A request without it ends where those of format 1 do.
    private const int HasMoreFields = 1 << 13;

    public static byte[] Encode(QueuedRequest request) => Packing.Pack(request, Write);

    public static QueuedRequest Decode(byte[] bytes) => Packing.Unpack(bytes, Read);

    private static void Write(BinaryWriter writer, QueuedRequest request)
    {
        WriteDownload(writer, request.Download);
        writer.Write(request.Fingerprint.High);
        writer.Write(request.Fingerprint.Low);
        writer.WriteOptional(request.Callback);
        writer.WriteOptional(request.Rule);
        writer.Write7BitEncodedInt(request.Depth);
        writer.Write7BitEncodedInt(request.Priority);
        writer.WriteOptional(request.State);
        var hasMoreFields = request.Level != 0 || request.RepeatKey is not null || request.Url.Route is not null || request.Download.IsMarkedIdempotent;
        writer.Write7BitEncodedInt((int)request.Traits | (hasMoreFields ? HasMoreFields : 0));
        if (hasMoreFields)
        {
            writer.Write7BitEncodedInt(request.Level);
            writer.Write7BitEncodedInt64(request.RepeatKey ?? 0);
            writer.WriteOptional(request.Url.Route);
            writer.Write(request.Download.IsMarkedIdempotent);
        }
    }

    private static QueuedRequest Read(BinaryReader reader)
    {
        var request = ReadFirstFields(reader);
        if (!request.Has((RequestTraits)HasMoreFields))
        {
            return request;
        }
        var (level, repeatKey) = (reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt64());
        request.Download.Target = request.Url.WithRoute(reader.ReadOptional());
        request.Download.IsMarkedIdempotent = reader.ReadBoolean();
        return request with { Traits = request.Traits & ~(RequestTraits)HasMoreFields, Level = level, RepeatKey = repeatKey == 0 ? null : repeatKey };
    }

    private static QueuedRequest ReadFirstFields(BinaryReader reader) => new(ReadDownload(reader), new Fingerprint(reader.ReadUInt64(), reader.ReadUInt64()))
    {
        Callback = reader.ReadOptional(),
        Rule = reader.ReadOptional(),
        Depth = reader.Read7BitEncodedInt(),
        Priority = reader.Read7BitEncodedInt(),
        State = reader.ReadOptional(),
        Traits = (RequestTraits)reader.Read7BitEncodedInt(),
    };

    private static void WriteDownload(BinaryWriter writer, DownloadRequest download)
    {
        writer.Write(download.Target.Href);
        writer.Write(download.Method);
        WriteBody(writer, download.Body);
        writer.Write(download.Render);
        writer.WriteOptional(download.Referrer?.Href);
        writer.WriteOptional(download.WaitFor);
        writer.WriteList(download.Actions, WriteAction);
        writer.WriteList(download.AcceptStatus, static (writer, status) => writer.Write7BitEncodedInt(status));
        writer.Write7BitEncodedInt(download.Retries);
        writer.WriteList(download.RedirectedFrom, static (writer, url) => writer.Write(url.Href));
        writer.Write(download.CrossedOrigin);
        writer.Write(download.SaveToFile);
        writer.WriteOptional(download.SaveFolder);
        writer.WriteList<KeyValuePair<string, string>>(download.HasHeaders ? [.. download.Headers] : [], WriteHeader);
    }

    private static DownloadRequest ReadDownload(BinaryReader reader)
    {
        var download = new DownloadRequest(UrlOf(reader.ReadString()))
        {
            Method = reader.ReadString(),
            Body = reader.ReadBoolean() ? reader.ReadBytes(reader.ReadCount()) : null,
            Render = reader.ReadBoolean(),
            Referrer = reader.ReadOptional() is { } referrer ? UrlOf(referrer) : null,
            WaitFor = reader.ReadOptional(),
            Actions = reader.ReadList(ReadAction),
            AcceptStatus = reader.ReadList(static reader => reader.Read7BitEncodedInt()),
            Retries = reader.Read7BitEncodedInt(),
            RedirectedFrom = reader.ReadList(static reader => UrlOf(reader.ReadString())),
            CrossedOrigin = reader.ReadBoolean(),
            SaveToFile = reader.ReadBoolean(),
            SaveFolder = reader.ReadOptional(),
        };
        for (var left = reader.ReadCount(); left > 0; left--)
        {
            download.Headers.Add(reader.ReadString(), reader.ReadString());
        }
        return download;
    }

    private static void WriteBody(BinaryWriter writer, RequestBody? body)
    {
        writer.Write(body is not null);
        if (body is not null)
        {
            writer.Write7BitEncodedInt(body.Bytes.Length);
            writer.Write(body.Bytes);
        }
    }

    private static void WriteHeader(BinaryWriter writer, KeyValuePair<string, string> header)
    {
        writer.Write(header.Key);
        writer.Write(header.Value ?? "");
    }

    private static void WriteAction(BinaryWriter writer, PageAction action)
    {
        writer.Write((byte)action.Kind);
        writer.WriteOptional(action.Css);
        writer.Write7BitEncodedInt(action.Times);
    }

    private static PageAction ReadAction(BinaryReader reader) =>
        new((PageActionKind)reader.ReadByte(), reader.ReadOptional(), reader.Read7BitEncodedInt());

    private static WebUrl UrlOf(string href) => WebUrl.Parse(href) ?? throw new FormatException("A stored URL is not valid.");
}
