using Microsoft.Extensions.Logging;
using ScriptCrawler.Items.Files;

namespace ScriptCrawler.Items.Writers;

internal sealed class JsonLinesWriter(OutputTarget target, ILogger log) : FormatWriter
{
    public override bool IsPlainLines => true;

    public override void Write(Stream output, IEnumerable<Item> items, Func<Stream>? openOld)
    {
        if (openOld is not null)
        {
            using var old = openOld();
            var lines = OldLines.Copy(old, output);
            if (output != Stream.Null)
            {
                lines.SetCutLineAside(target, log);
            }
        }
        foreach (var item in items)
        {
            output.Write(item.Utf8);
            output.WriteByte((byte)'\n');
        }
    }
}
