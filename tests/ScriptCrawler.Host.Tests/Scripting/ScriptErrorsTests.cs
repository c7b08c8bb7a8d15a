using ScriptCrawler.Scripting;

namespace ScriptCrawler.Host.Tests.Scripting;

public sealed class ScriptErrorsTests : IDisposable
{
    private readonly ScriptFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task An_exception_is_traced_through_loaded_files_and_awaits_without_the_hosts_frames()
    {
        folder.Files.Write("other.csx", "\nint Number(string text) =>\n    int.Parse(text);");
        folder.Compile("""
            #load "other.csx"
            async Task Page()
            {
                await Task.Yield();
                Say(Number("1"));
                Say(Number("x"));
            }
            await Page();
            """);

        Assert.Equal(
            """
            other.csx(3): The input string 'x' was not in a correct format.
              called from main.csx(6)
              called from main.csx(8)
            """,
            await DescribeAsync());
    }

    [Theory]
    [InlineData("\nSay(1, times: -1);", "main.csx(2): Specified argument was out of the range")]
    [InlineData("string text = null;\nSay(text.Length);", "main.csx(2): Something on this line is null.")]
    [InlineData("Task.Run(() =>\n    throw new IOException(\"inner\")).Wait();", "main.csx(2): inner\n  called from main.csx(1)")]
    [InlineData("class Bad { public static int Value = int.Parse(\"x\"); }\nSay(Bad.Value);", "main.csx(1): The input string 'x'")]
    [InlineData("throw new Exception(\"outer\", new Exception(\"cause\"));", "main.csx(1): outer\n  because: cause")]
    public async Task The_message_is_that_of_the_real_cause(string code, string start) => Assert.StartsWith(start, await DescribeAsync(code));

    [Theory]
    [InlineData("decimal.Parse(\"£1.50\");", "text.ToNumber() finds")]
    [InlineData("int.Parse(\"\");", "The text is empty")]
    [InlineData("int.Parse((string)null);", "give null when nothing matches")]
    [InlineData("DateTime.Parse(\"31 of May\");", "text.ToDate() finds")]
    [InlineData("Said.First();", "FirstOrDefault()")]
    public async Task A_common_exception_gets_advice_on_its_second_line(string code, string advice) => Assert.Contains(advice, (await DescribeAsync(code)).Split('\n')[1]);

    [Fact]
    public void An_exception_from_elsewhere_is_just_its_message() =>
        Assert.Equal("plain", ScriptErrors.Describe(Assert.Throws<IOException>(void () => throw new IOException("plain"))));

    private async Task<string> DescribeAsync(string? code = null) =>
        ScriptErrors.Describe(await Assert.ThrowsAnyAsync<Exception>(() => folder.RunAsync(code)));
}
