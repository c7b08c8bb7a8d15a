using System.Diagnostics;

namespace ScriptCrawler.Host.Tests.Commands;

public sealed class TabCompletionTests : CommandTest
{
    // zsh's pseudo-terminal types each line and a Tab into a real shell, and printf before the command shows the words.
    private const string Typist = """
        zmodload zsh/zpty
        zpty shell $=1
        zpty -w shell "eval \"\$(scriptcrawl completion $2)\"; echo RE''ADY"
        zpty -r shell seen '*READY*'
        shift 2
        for line; do
            zpty -w shell "$line"$'\t\C-a'"printf '%s|' BE''GIN "$'\C-e'"; echo E''ND"
            zpty -r shell seen '*END*'
            print -r -- ${${seen##*BEGIN\|scriptcrawl\|}%\|END*}
        done
        zpty -d shell
        """;

    private static readonly (string Typed, string Words)[] Lines =
    [
        ("ru", "run"),
        ("job ret", "job|retry"),
        ("run books.csx --wat", "run|books.csx|--watch"),
        ("run boo", "run|books.csx"),
        ("run my", "run|my shop.csx"),
        ("check books.csx spiders/f", "check|books.csx|spiders/ftn.csx"),
        ("run -s maxpag", "run|-s|MaxPages="),
        ("run -s ObeyRobots=f", "run|-s|ObeyRobots=false"),
        ("new a -t site", "new|a|-t|sitemap"),
    ];

    public TabCompletionTests()
    {
        Array.ForEach(["books.csx", "books.txt", "books.recording/a", "my shop.csx", "spiders/ftn.csx"], name => Folder.Write(name, ""));
    }

    [Theory]
    [InlineData("run ", "paths|books.csx|my shop.csx|spiders/")]
    [InlineData("run ft", "paths|ftn.csx")]
    [InlineData("run \"my s", "paths|my shop.csx")]
    [InlineData("-v run -a 'a=b c' my\\ s", "paths|my shop.csx")]
    [InlineData("run missing/", "paths")]
    [InlineData("fetch --spider b", "paths|books.csx")]
    [InlineData("run a -O ", "files")]
    [InlineData("run a -s Mirror=", "files")]
    [InlineData("run a --q", "words|--quiet")]
    [InlineData("completion z", "words|zsh")]
    public async Task The_choices_fit_the_place_in_the_line(string line, string choices)
    {
        using var run = new CommandProcess(
            Folder.Path, ["completion", "bash", "--choices"],
                new Dictionary<string, string> { ["SCRIPTCRAWL_LINE"] = $"scriptcrawl {line}" });

        Assert.Equal(choices, (await run.FinishAsync()).ExitsWith(0).Output.TrimEnd().Replace('\n', '|'));
    }

    [TheoryNeeding(Need.Zsh)]
    [InlineData("bash --norc -i", "bash")]
    [InlineData("zsh -f -i", "zsh")]
    public async Task Tab_completes_in_a_real_shell(string start, string shell)
    {
        var output = await ShellAsync("zsh", ["-fc", Typist, "typist", start, shell, .. Lines.Select(line => $"scriptcrawl {line.Typed}")]);

        Assert.Equal(Lines.Select(line => line.Words), output);
    }

    [PowerShellFact]
    public async Task Tab_completes_in_PowerShell()
    {
        var asks = Lines.Select(line =>
            $"(TabExpansion2 'scriptcrawl {line.Typed}' {line.Typed.Length + 12}).CompletionMatches.CompletionText");
        var script = string.Join("; ", asks.Prepend("scriptcrawl completion powershell | Out-String | Invoke-Expression"));

        var output = await ShellAsync("pwsh", ["-NoProfile", "-Command", script]);

        Assert.Equal(Lines.Select(line => line.Words.Split('|')[^1]).Select(word => word.Contains(' ') ? $"'{word}'" : word), output);
    }

    private async Task<string[]> ShellAsync(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = Folder.Path, RedirectStandardOutput = true };
        start.Environment["PATH"] = AppContext.BaseDirectory + Path.PathSeparator + start.Environment["PATH"];
        (start.Environment["HOME"], start.Environment["TERM"], start.Environment["EDITOR"]) = (Folder.Path, "dumb", "emacs");
        start.Environment["POWERSHELL_TELEMETRY_OPTOUT"] = "1";
        using var shell = Process.Start(start);
        try
        {
            var output = await shell.StandardOutput.ReadToEndAsync().WaitAsync(Eventually.Patience);
            return output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        }
        finally
        {
            shell.Kill(entireProcessTree: true);
        }
    }

    /// <summary>Debian has no package of PowerShell, so CI cannot insist on it.</summary>
    private sealed class PowerShellFactAttribute : FactAttribute
    {
        public PowerShellFactAttribute() => Skip = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, OperatingSystem.IsWindows() ? "pwsh.exe" : "pwsh"))) ? null : "Needs pwsh";
    }
}
