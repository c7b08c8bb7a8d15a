using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Web;

public class ShellWordsTests
{
    [Theory]
    [InlineData("books.csx", "books.csx", "books.csx", "books.csx")]
    [InlineData("", "''", "\"\"", "\"\"")]
    [InlineData(@"a\b", @"'a\b'", @"a\b", @"a\b")]
    [InlineData("Ann's shop", @"'Ann'\''s shop'", "\"Ann's shop\"", "\"Ann's shop\"")]
    [InlineData("/?a=%C3%A9&b", "'/?a=%C3%A9&b'", "\"/?a=%C3%A9&b\"", "\"/?a=%C3%A9&b\"")]
    [InlineData("Ann's $5", @"'Ann'\''s $5'", "\"Ann's $5\"", "'Ann''s $5'")]
    [InlineData("say \"a\"", "'say \"a\"'", "\"say \"\"a\"\"\"", "'say \"a\"'")]
    [InlineData(@"a b\", @"'a b\'", "\"a b\\\\\"", @"'a b\'")]
    [InlineData("%PATH%", "'%PATH%'", "^%\"PATH\"^%", "'%PATH%'")]
    public void A_word_is_quoted_as_each_shell_reads_it(string word, string posix, string cmd, string powerShell) =>
        Assert.Equal([posix, cmd, powerShell], Enum.GetValues<ShellKind>().Select(shell => ShellWords.Quote(word, shell)));

    [Fact]
    public void A_path_does_not_look_like_an_option() => Assert.Equal("./-a.csx", ShellWords.QuotePath("-a.csx"));
}
