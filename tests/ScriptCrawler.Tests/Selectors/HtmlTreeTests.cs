using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Selectors;

public class HtmlTreeTests
{
    [Theory]
    [InlineData("<table><tr><td>a<td>b<tbody><tr><td>c</table>", "<table><tbody><tr><td>a</td><td>b</td></tr></tbody><tbody><tr><td>c</td></tr></tbody></table>")]
    [InlineData("<table>x<b>y</b><tr><td>z</table>", "x<b>y</b><table><tbody><tr><td>z</td></tr></tbody></table>")]
    [InlineData("<table><col><td>a</th>b", "<table><colgroup><col></colgroup><tbody><tr><td>ab</td></tr></tbody></table>")]
    [InlineData("<b>1<p>2</b>3</p>", "<b>1</b><p><b>2</b>3</p>")]
    [InlineData("<p><i>1<p>2", "<p><i>1</i></p><p><i>2</i></p>")]
    [InlineData("<p><b><b><b><b>1<p>2", "<p><b><b><b><b>1</b></b></b></b></p><p><b><b><b>2</b></b></b></p>")]
    [InlineData("<form action=/go /><input></form>", "<form action=\"/go\"><input></form>")]
    [InlineData("<ul><li>a<div></li><li>b</ul>", "<ul><li>a<div></div></li><li>b</li></ul>")]
    [InlineData("a<!-->b<!-- x --!>c\0d</>e<?php f ?>", "a<!---->b<!-- x -->cde<!--?php f ?-->")]
    [InlineData("x</p></br><image>", "x<p></p><br><img>")]
    [InlineData("<P ID=1 id=2 Title='a\"b'>1 < 2", "<p id=\"1\" title=\"a&quot;b\">1 &lt; 2</p>")]
    [InlineData("<pre>\r\na\r\nb\rc</pre><textarea>\n<b>&lt;</textarea>", "<pre>a\nb\nc</pre><textarea>&lt;b&gt;&lt;</textarea>")]
    [InlineData("<pre>&#x00a;&#10;a</pre><pre>&NewLine;b</pre><pre>&#100;</pre>", "<pre>\na</pre><pre>b</pre><pre>d</pre>")]
    [InlineData("<p><i>a<plaintext>b", "<p><i>a</i></p><plaintext><i>b</i></plaintext>")]
    [InlineData("x<script><!--<script></script>--></script>y", "x<script><!--<script></script>--></script>y")]
    [InlineData("<svg VIEWBOX=1><clippath/><title><b>x</b></title><![CDATA[<]]><p>y", "<svg viewBox=\"1\"><clipPath></clipPath><title><b>x</b></title>&lt;</svg><p>y</p>")]
    [InlineData("<math><mi><i>x</i></mi><mo/></math>", "<math><mi><i>x</i></mi><mo></mo></math>")]
    [InlineData("<select><option><b>a</b><option>b<input>", "<select><option><b>a</b></option><option>b</option></select><input>")]
    [InlineData("<p><table></table>", "<p><table></table></p>")]
    [InlineData("<!DOCTYPE html><p><table></table>", "<p></p><table></table>")]
    [InlineData("<!DOCTYPE html PUBLIC \"-//W3C//DTD HTML 3.2//EN\"><p><table></table>", "<p><table></table></p>")]
    [InlineData("\uFEFFa</body></html>b<a href='cut", "ab")]
    public void The_body_is_what_a_browser_builds(string markup, string body)
    {
        Assert.Equal($"<body>{body}</body>", FromHtml(markup).XPath("/html/body").Get());
    }

    [Theory]
    [InlineData("", "<html><head></head><body></body></html>")]
    [InlineData("\0<title>a</title></head><meta>", "<html><head><title>a</title><meta></head><body></body></html>")]
    [InlineData("<body a=1><body a=2 b=3><html c=4>", "<html c=\"4\"><head></head><body a=\"1\" b=\"3\"></body></html>")]
    [InlineData("<frameset><frame src=a><p>x", "<html><head></head><frameset><frame src=\"a\"></frameset></html>")]
    [InlineData("<noscript><img></noscript><title>a</title>", "<html><head><noscript><img></noscript><title>a</title></head><body></body></html>")]
    public void Every_page_has_its_skeleton(string markup, string page)
    {
        Assert.Equal(page, FromHtml(markup).Get());
    }

    [Theory]
    [InlineData("&#128640; a&colon;b &amp;lt; &#150;", "🚀 a:b &lt; –", "🚀 a:b &lt; –")]
    [InlineData("&copy=1 &notit; &notin; &copy x", "©=1 ¬it; ∉ © x", "&copy=1 &notit; ∉ © x")]
    [InlineData("&#0;&#xD800;&#99999999999;&#x;&nope;&", "\uFFFD\uFFFD\uFFFD&#x;&nope;&", "\uFFFD\uFFFD\uFFFD&#x;&nope;&")]
    [InlineData("&NotEqualTilde;&#65", "\u2242\u0338A", "\u2242\u0338A")]
    public void References_are_decoded_once(string written, string inText, string inAttribute)
    {
        var paragraph = FromHtml($"<p title='{written}'>{written}</p>").Css("p");

        Assert.Equal(inText, paragraph.XPath("text()").Get());
        Assert.Equal(inAttribute, paragraph.Attr("title"));
    }

    [Fact]
    public void A_template_is_no_part_of_the_page_but_can_be_searched()
    {
        var page = FromHtml("<p>shown</p><template><tr><td><p>kept</p></template><div><template shadowrootmode=open><p>shadow");

        Assert.Equal(["shown", "shadow"], page.Css("p::text").GetAll());
        Assert.Equal("kept", page.Css("template").Css("td p::text").Get());
        Assert.Equal("<template><tr><td><p>kept</p></td></tr></template>", page.Css("template").Get());
    }

    [Fact]
    public void A_legacy_encoding_gives_the_same_tree()
    {
        Assert.Equal("表示", LoadLegacy("<p title=表示>", "shift_jis").Root.Css("p").Attr("title"));
    }

    [Fact]
    public void Without_repair_the_tags_stay_as_written()
    {
        var page = Load("<!DOCTYPE html><table><TR><td title='a&amp;b'>R&amp;D<script>a&amp;b</script></td></tr></table>", repair: false).Root;

        Assert.Equal(["a&b", "R&D", "a&amp;b"], page.XPath("/table/tr/td/@title | //text() | //comment()").GetAll());
    }
}
