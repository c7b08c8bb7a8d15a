using System.Globalization;
using System.Text.Json.Nodes;
using System.Web;
using CsCheck;
using ScriptCrawler.Extraction;

namespace ScriptCrawler.Tests.Extraction;

public class QueryTests
{
    [Theory]
    [InlineData("https://a.example/list", "https://a.example/list?page=2")]
    [InlineData("list?", "list?page=2")]
    [InlineData("", "?page=2")]
    [InlineData("../list#a?page=1", "../list?page=2#a?page=1")]
    [InlineData("?q=%7e+%zz&&x&page=1&y=é#top", "?q=%7e+%zz&&x&page=2&y=é#top")]
    [InlineData("?page=1&a=1&page", "?page=2&a=1")]
    [InlineData("?p%61ge=1", "?p%61ge=2")]
    [InlineData("?Page=1&subpage=1&q=page=1", "?Page=1&subpage=1&q=page=1&page=2")]
    [InlineData("?a=1&", "?a=1&page=2&")]
    [InlineData(null, null)]
    public void A_parameter_is_set_and_the_rest_stays_as_written(string? url, string? expected) => Assert.Equal(expected, url.WithQuery("page", 2));

    [Theory]
    [InlineData("/list?a=1&page=2#top", "/list?a=1#top")]
    [InlineData("/list?page=2", "/list")]
    [InlineData("?page=2", "?")]
    [InlineData("/list?", "/list?")]
    public void Null_removes_a_parameter(string url, string expected) => Assert.Equal(expected, url.WithQuery("page", null));

    [Fact]
    public void Values_are_written_alike_in_every_culture()
    {
        object[] values = [1234.5m, true, new DateTime(2020, 3, 4), new DateTime(2020, 3, 4, 9, 5, 0), new DateOnly(2020, 3, 4), JsonValue.Create("a b&é")];
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo("fi-FI");
        try
        {
            Assert.Equal("?v=1234.5&v=true&v=2020-03-04&v=2020-03-04T09%3A05%3A00&v=2020-03-04&v=a%20b%26%C3%A9", "".WithQuery("v", values));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("view?doc=a+b%26c%C3%A9=&doc=2#x", "a b&cé=")]
    [InlineData("?doc=caf%E9%zz", "café%zz")]
    [InlineData("?doc", "")]
    [InlineData("?docs=1#?doc=2", null)]
    [InlineData("doc=1", null)]
    [InlineData(null, null)]
    public void A_value_is_decoded(string? url, string? expected) => Assert.Equal(expected, url.Query("doc"));

    [Fact]
    public void What_is_set_is_read_back_and_nothing_else_changes()
    {
        var text = Gen.OneOf("x", "é", "😀", " ", "+", "&", "=", "#", "?", "%", "%41", "[]", "/").Array[1, 5].Select(parts => string.Concat(parts));
        var rest = Gen.OneOf("a", "b=1", "&", "=", "%7e", "%zz", "/", "?").Array[0, 8].Select(parts => string.Concat(parts));

        Gen.Select(rest, Gen.OneOf("", "#", "#a?x=1"), text, text).ForAll(sample =>
        {
            var (url, name, value) = ($"/list?k=1&{sample.Item1}{sample.Item2}", "n" + sample.Item3, sample.Item4);
            var set = url.WithQuery(name, "old").WithQuery(name, value);

            Assert.Equal(value, set.Query(name));
            Assert.Equal(value, HttpUtility.ParseQueryString(set["/list?".Length..].Split('#')[0])[name]);
            Assert.Equal(url, set.WithQuery(name, null));
        });
    }
}
