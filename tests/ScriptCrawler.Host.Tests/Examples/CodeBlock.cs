using System.Text.RegularExpressions;

namespace ScriptCrawler.Host.Tests.Examples;

/// <summary>A fenced block in one of the manual's pages.</summary>
internal sealed partial record CodeBlock(int Line, string Code)
{
    public static List<CodeBlock> In(string page, string language)
    {
        var text = File.ReadAllText(Repository.PathOf(page));
        return
        [
            .. Fence().Matches(text)
                .Where(block => block.Groups["language"].Value == language)
                .Select(block => new CodeBlock(text.AsSpan(0, block.Index).Count('\n') + 1, block.Groups["code"].Value)),
        ];
    }

    [GeneratedRegex(@"^ *```(?<language>\w*) *\n(?<code>.*?)^ *``` *$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();
}
