using System.Text;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Robots;

/// <summary>Reads robots.txt by RFC 9309: all groups that name the crawler, or else all groups for "*".</summary>
internal sealed class RobotsParser
{
    /// <summary>What lies beyond is ignored. The RFC asks for at least 500 KiB.</summary>
    public const int MaxBytes = 2 * 1024 * 1024;

    private readonly string token;
    private readonly RuleGroup own = new();
    private readonly RuleGroup everyone = new();
    private readonly HashSet<RuleGroup> addressed = [];
    private bool hasDelay;
    private bool isGroupClosed;

    private RobotsParser(string token) => this.token = token;

    /// <summary>The name that robots.txt knows a crawler by: "MyBot" for "MyBot/2.0" and for "Mozilla/5.0 (compatible; MyBot/2.0)".</summary>
    public static string ProductToken(string userAgent) => LeadingToken(userAgent.Split("compatible;", 2)[^1].Trim());

    public static RobotsRules Parse(ReadOnlySpan<byte> file, string token)
    {
        if (file.Length >= MaxBytes)
        {
            // Drop the last line, because a truncated rule could match other paths.
            file = file[..(file[..MaxBytes].LastIndexOfAny("\r\n"u8) + 1)];
        }
        var partialMark = file.CommonPrefixLength("\uFEFF"u8);
        var text = Charsets.ForByteOrderMark(file) is { } marked ? HeaderText.ToUtf8Bytes(Charsets.Decode(file, marked)) : Encoding.Latin1.GetString(file[partialMark..]);
        var parser = new RobotsParser(token);
        foreach (var line in text.Replace("\r\n", "\n").Split('\r', '\n'))
        {
            parser.Read(line);
        }
        var group = parser.own.IsNamed ? parser.own : parser.everyone;
        return new RobotsRules(group.Patterns, group.CrawlDelay);
    }

    private static string LeadingToken(string text) => string.Concat(text.TakeWhile(character => char.IsAsciiLetterOrDigit(character) || character is '-' or '_'));

    /// <summary>A line of two words that lacks its colon is read as Google reads it: "Disallow /private".</summary>
    private static string[] SplitKeyAndValue(string line) =>
        line.Contains(':') ? line.Split(':', 2) : line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private void Read(string line)
    {
        if (SplitKeyAndValue(line.Split('#')[0]) is not [var key, var padded])
        {
            // By the RFC, Crawl-delay does not end a group. Followed by a blank line it does here, as its author intends.
            isGroupClosed |= hasDelay && string.IsNullOrWhiteSpace(line);
            return;
        }
        var value = padded.Trim(' ', '\t');
        switch (key.Trim().ToLowerInvariant())
        {
            case "user-agent" or "useragent" or "user agent":
                Address(value);
                break;
            case "allow":
                AddRule(value, allows: true);
                break;
            case "disallow" or "dissallow" or "disalow":
                AddRule(value, allows: false);
                break;
            case "crawl-delay":
                AddDelay(HttpDate.ParseSeconds(value));
                break;
        }
    }

    private void Address(string agent)
    {
        if (isGroupClosed)
        {
            addressed.Clear();
        }
        isGroupClosed = hasDelay = false;
        if (agent.Split(' ', '\t')[0] == "*")
        {
            addressed.Add(everyone);
        }
        else if (token.Length > 0 && LeadingToken(agent).Equals(token, StringComparison.OrdinalIgnoreCase))
        {
            addressed.Add(own);
            own.IsNamed = true;
        }
    }

    private void AddRule(string pattern, bool allows)
    {
        isGroupClosed = true;
        if (pattern.Length == 0)
        {
            return;
        }
        foreach (var group in addressed)
        {
            group.Patterns.Add(new RobotsPattern(pattern, allows));
        }
    }

    private void AddDelay(TimeSpan? delay)
    {
        hasDelay = true;
        foreach (var group in addressed)
        {
            if (delay > group.CrawlDelay.GetValueOrDefault())
            {
                group.CrawlDelay = delay;
            }
        }
    }

    private sealed class RuleGroup
    {
        public bool IsNamed { get; set; }

        public List<RobotsPattern> Patterns { get; } = [];

        public TimeSpan? CrawlDelay { get; set; }
    }
}
