using System.Text;
using System.Xml;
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
    [InlineData("a_x0020_b")]
    [InlineData("_X0041__x0001F600_")]
    [InlineData("_x0041\u0001_x005F_")]
    public async Task Text_that_looks_like_an_escape_is_decoded_to_itself(string text)
    {
        await ReplaceAsync("a.xml", new { text });
        Assert.Equal(text, XmlConvert.DecodeName(XElement.Load(Folder["a.xml"]).Element("item").Value));
    }

    [Theory]
    [InlineData("<items by='>'/>", "<items by='>'>\n<item><b>2</b></item>\n</items>")]
    [InlineData("<items>\n</items>\n", "<items>\n<item><b>2</b></item>\n</items>\n")]
    [InlineData(
        "<!--mine--><items by='me'><item><a>&#49;</a></item></items>\n<!--</items>--><?end >?>",
        "<!--mine--><items by='me'><item><a>&#49;</a></item><item><b>2</b></item></items>\n<!--</items>--><?end >?>")]
    [InlineData(
        "<items>\r\n  <item>\r\n    <a/>\r\n  </item> <!--odd-->\r\n</items>",
        "<items>\r\n  <item>\r\n    <a/>\r\n  </item> <!--odd-->\r\n  <item>\r\n    <b>2</b>\r\n  </item>\r\n</items>")]
    public async Task Adding_keeps_the_old_text_and_follows_its_layout(string old, string expected)
    {
        Folder.Write("a.xml", old);
        await AppendAsync("a.xml", new { b = 2 });
        Assert.Equal(expected, Folder.Read("a.xml"));
    }

    [Theory]
    [InlineData("windows-1252", "é&#x7B11;")]
    [InlineData("utf-16", "é笑")]
    public async Task A_declared_encoding_is_kept(string name, string written)
    {
        var encoding = name == "utf-16" ? Encoding.Unicode : Encoding.Latin1;
        var start = $"<?xml version='1.0' encoding='{name}'?><items><item><a>Öl</a></item>";
        File.WriteAllText(Folder["a.xml"], start + "</items>", encoding);
        await AppendAsync("a.xml", new { a = "é笑" });
        Assert.Equal([.. encoding.GetPreamble(), .. encoding.GetBytes($"{start}<item><a>{written}</a></item></items>")], File.ReadAllBytes(Folder["a.xml"]));
    }

    [Theory]
    [InlineData("<project/>", "<project>")]
    [InlineData("<items><book/></items>", "<book> and no <item>")]
    [InlineData("<items><item a='1'/></items>", "as attributes")]
    [InlineData("<items><item>", "not well-formed")]
    [InlineData("<items/><items/>", "not well-formed")]
    public async Task Other_XML_is_refused(string old, string expected)
    {
        Folder.Write("a.xml", old);
        Assert.Contains(expected, (await Assert.ThrowsAsync<CrawlStoppedException>(() => OpenAsync("a.xml", append: true))).Message);
    }
}
