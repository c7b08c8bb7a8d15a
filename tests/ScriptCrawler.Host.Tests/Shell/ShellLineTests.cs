using ScriptCrawler.Cli.Shell.Input;

namespace ScriptCrawler.Host.Tests.Shell;

public sealed class ShellLineTests
{
    [Theory]
    [InlineData("XPath", "//h1", "(//a)[1]", ".//p", "/html/body", "/*", "count(//a) > 3", "string(//h1)", "normalize-space(.)", "//h1[", "count(//a", "cuont(//a)", "1 + count(//a)")]
    [InlineData("CSharp", "div.price", "1 + 1", "/* note */ 1", "string.Join(\",\", x)", "links.Count", "css = \"a\"", "response.XPath(\"(//a)[1]/@href\")", "x / y // half", "sum(1, 2)")]
    [InlineData("Nothing", "", "  ", "// a comment", "//")]
    [InlineData("Fetch", "fetch a.html", "fetch(\"a.html\")", "https://shop.example/")]
    [InlineData("Exit", "exit", "quit", "exit()")]
    public void A_line_is_told_by_its_form(string kind, params string[] lines) =>
        Assert.All(lines, line => Assert.Equal(kind, ShellLine.Parse(line).Kind.ToString()));

    [Theory]
    [InlineData("css \"div.price\"", "div.price")]
    [InlineData("css a[href='x']", "a[href='x']")]
    [InlineData("fetch('/next')", "/next")]
    public void Quotes_around_an_argument_are_optional(string line, string argument) => Assert.Equal(argument, ShellLine.Parse(line).Text);
}
