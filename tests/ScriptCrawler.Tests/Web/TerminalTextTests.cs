using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Web;

public class TerminalTextTests
{
    [Fact]
    public void Controls_and_overrides_go_while_lines_tabs_and_letters_stay() =>
        Assert.Equal("[2Ja\n\tb😀é", TerminalText.Clean("\e[2Ja\r\n\t\u009Bb\u202E😀\u2066é\a"));
}
