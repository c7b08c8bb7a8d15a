using System.IO.Hashing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Web;

public class FingerprintTests
{
    [Theory]
    [InlineData("/p?a=1&b=2", "/x/../p?b=2&a=1#top")]
    [InlineData("/caf%c3%a9?q=%2f", "/café?q=%2F")]
    [InlineData("/p?b=1&a=2&b=3", "/p?a=2&b=1&b=3")]
    public void Spellings_of_one_page_agree(string one, string other) => Assert.Equal(Of(one), Of(other));

    [Theory]
    [InlineData("/a/b", "/a%2Fb")]
    [InlineData("/p", "/p/")]
    [InlineData("/p", "/P")]
    [InlineData("/p", "/p?")]
    [InlineData("/p?a", "/p?a=")]
    [InlineData("/p?a=1&a=2", "/p?a=2&a=1")]
    [InlineData("/p?a[]=1&a%5B%5D=2", "/p?a%5B%5D=2&a[]=1")]
    [InlineData("/p?a=1%26b=2", "/p?a=1&b=2")]
    [InlineData("/p?a=b+c", "/p?a=b%2Bc")]
    [InlineData("/%zz", "/%ZZ")]
    public void Pages_that_can_differ_are_kept_apart(string one, string other) => Assert.NotEqual(Of(one), Of(other));

    [Fact]
    public void Method_body_and_salt_count()
    {
        var url = WebUrl.Parse("http://site.test/")!;
        Fingerprint[] all = [Of("/"), Of("/").Salted("file"), Fingerprint.Of(url, "POST"), Fingerprint.Of(url, "POST", "a"u8), Fingerprint.Of(url, "POST", new byte[900])];

        Assert.Distinct(all);
    }

    [Fact]
    public void What_is_hashed_never_changes_because_jobs_store_it() =>
        Assert.Equal(Convert.ToHexStringLower(XxHash128.Hash("GET http://site.test/%C3%A9?a=1&b=2\n"u8)), Of("/é?b=2&a=1").ToString());

    private static Fingerprint Of(string target) => Fingerprint.Of(WebUrl.Parse("http://site.test" + target)!);
}
