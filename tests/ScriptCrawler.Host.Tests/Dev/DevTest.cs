using System.Text.Json.Nodes;
using ScriptCrawler.Host.Tests.Commands;

namespace ScriptCrawler.Host.Tests.Dev;

/// <summary>Drives <c>scriptcrawl dev spider.csx -O out.jsonl</c>.</summary>
public abstract class DevTest : CommandTest
{
    private CommandProcess? dev;
    private int read;

    protected CommandProcess Dev => dev!;

    protected string[] Written => [.. File.ReadLines(Folder["out.jsonl"]).Select(line => JsonNode.Parse(line)!.ToJsonString())];

    protected CommandProcess Start(string script, params string[] options)
    {
        Save(script);
        return dev = CommandProcess.Start(Folder, ["dev", "spider.csx", "-O", "out.jsonl", .. options]);
    }

    /// <summary>Saves by renaming, as sed and many editors do.</summary>
    protected void Edit(string old, string replacement, string name = "spider.csx")
    {
        Assert.Contains(old, Folder.Read(name));
        Save(Folder.Read(name).Replace(old, replacement), "next.tmp");
        File.Move(Folder["next.tmp"], Folder[name], overwrite: true);
    }

    /// <summary>What is shown from the last report's end to the next one's.</summary>
    protected async Task<string> ReportAsync()
    {
        const string End = "Ctrl-C ends.";
        await Eventually.True(() => Dev.HasExited || Dev.Output.IndexOf(End, read, StringComparison.Ordinal) >= 0);
        Assert.False(Dev.HasExited, Dev.Errors);
        var start = read;
        read = Dev.Output.IndexOf(End, read, StringComparison.Ordinal) + End.Length;
        return Dev.Output[start..read];
    }
}
