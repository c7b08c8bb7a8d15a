using System.Xml.Linq;
using ScriptCrawler.Web;

namespace ScriptCrawler.Tests.Items;

public class XmlOutputTests : OutputTest
{
    [Fact]
    public async Task Lists_objects_and_null_have_one_form_each()
    {
        await ReplaceAsync("a.xml", """{"a":"<&>","tags":[1,true],"o":{"n":null}}""");
        Assert.Equal(
            """
            <?xml version="1.0" encoding="utf-8"?>
            <items>
            <item><a>&lt;&amp;&gt;</a><tags><value>1</value><value>true</value></tags><o><n /></o></item>
            </items>

            """,
            Folder.Read("a.xml"));
    }

    [Fact]
    public async Task Names_and_characters_that_XML_cannot_hold_are_escaped_and_stay_apart()
    {
        await ReplaceAsync("a.xml", """{"a b":"\u0000\u001b\r\n😀\uffff","a_x0020_b":1,"1st":1,"g:id":1,"":1,"_":1,"价格":1,"xmlns":1}""");
        await AppendAsync("a.xml");
        var fields = XDocument.Load(Folder["a.xml"]).Root.Element("item").Elements().ToList();
        Assert.Equal(["a_x0020_b", "a_x005F_x0020_b", "_x0031_st", "g_x003A_id", "_", "_x005F_", "价格", "xmlns"], fields.Select(field => field.Name.LocalName));
        Assert.Equal("_x0000__x001B_\r\n😀_xFFFF_", fields[0].Value);
    }

    [Theory]
    [InlineData("<items/>", "<items><item><b>2</b></item></items>")]
    [InlineData("<!--mine--><items by='me'><item><a>1</a></item></items>\n<!--end-->", "<!--mine--><items by=\"me\"><item><a>1</a></item><item><b>2</b></item></items><!--end-->")]
    public async Task Adding_leaves_one_root(string old, string expected)
    {
        Folder.Write("a.xml", old);
        await AppendAsync("a.xml", new { b = 2 });
        Assert.Equal(expected, XDocument.Load(Folder["a.xml"]).ToString(SaveOptions.DisableFormatting));
    }

    [Theory]
    [InlineData("<project/>", "<project>")]
    [InlineData("<items><item>", "not well-formed")]
    [InlineData("<items/><items/>", "not well-formed")]
    public async Task Other_XML_is_refused(string old, string expected)
    {
        Folder.Write("a.xml", old);
        Assert.Contains(expected, (await Assert.ThrowsAsync<CrawlStoppedException>(() => OpenAsync("a.xml", append: true))).Message);
    }
}
