using Microsoft.Extensions.Logging;
using ScriptCrawler.Items.Appending;
using ScriptCrawler.Items.Files;

namespace ScriptCrawler.Items.Writers;

internal sealed class JsonLinesWriter(OutputTarget target, ILogger log) : FormatWriter
{
    public override bool IsPlainLines => true;

    public override void Write(Stream output, IEnumerable<Item> items, Func<Stream>? openOld)
    {
        var lines = OldLines.None;
        if (openOld is not null)
        {
            using var old = openOld();
            lines = OldLines.Copy(old, output);
            if (output != Stream.Null)
            {
                lines.SaveCutLine(target, log);
            }
        }
        foreach (var item in items)
        {
            output.Write(item.Utf8);
            output.Write(lines.HasCrLf ? "\r\n"u8 : "\n"u8);
        }
    }
}
