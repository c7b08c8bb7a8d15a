using ScriptCrawler.Extraction.Markdown;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Extraction;

public class MarkdownTests
{
    [Theory]
    [InlineData("<h2>A <i>b</i><a href=#a>¶</a></h2><p>c\n d<br>e<p><b> f </b>g<b></b>", "## A *b*\n\nc d  \ne\n\n**f** g")]
    [InlineData("<a href='x (1)#y'>l</a> <a href=javascript:x>j</a> <img src=/i alt='[a]'>", "[l](https://site.example/dir/x%20%281%29#y) j ![\\[a\\]](https://site.example/i)")]
    [InlineData("<a href=/c><h3>T</h3><p>d</p></a>", "### [T](https://site.example/c)\n\n[d](https://site.example/c)")]
    [InlineData("<p>x<ul><li><p>a<li>b<ol start=9><li>c<li>d</ol></ul>e", "x\n\n- a\n- b\n  9. c\n  10. d\n\ne")]
    [InlineData("<blockquote><p>a<p>b</blockquote><hr>", "> a\n>\n> b\n\n* * *")]
    [InlineData("<pre><code class=language-sh>a  *b\n\n```\n</code></pre>x <code>a`b</code>", "````sh\na  *b\n\n```\n````\n\nx `` a`b ``")]
    [InlineData("<table><tr><th>A<th>B<tr><td><p>a|b<p>c<td><code>d</code></table>", "| A | B |\n| --- | --- |\n| a\\|b c | `d` |")]
    [InlineData("<table><td><h1>T</h1><td>text</table>", "# T\n\ntext")]
    [InlineData("<p># a_b *c* &lt;d> 1 < 2<p>1. e", "\\# a_b \\*c\\* \\<d> 1 < 2\n\n1\\. e")]
    public void Markup_becomes_Markdown(string markup, string markdown)
    {
        Assert.Equal(markdown, MarkdownWriter.Write(Load(markup)));
    }

    [Theory]
    [InlineData("<div>Shop</div><main><nav>n</nav>@<script>s</script></main><div>Legal</div>")]
    [InlineData("<header>Shop</header><div class=site-nav>n</div><div class=has-sidebar>@</div><aside>a</aside><footer>f</footer>")]
    [InlineData("<div>Shop</div><article>@<div class='share'>s</div></article><article>More</article>")]
    public void Only_the_main_content_is_kept(string layout)
    {
        var page = Load(layout.Replace("@", "<h1>Title</h1><p>An invented paragraph of some length.</p>", StringComparison.Ordinal));

        Assert.Equal("# Title\n\nAn invented paragraph of some length.", MarkdownWriter.Write(page));
    }

    [FactNeeding(Need.PythonManual)]
    public void The_Python_manual_keeps_its_headings_code_and_tables()
    {
        var page = Load(File.ReadAllText(Path.Combine(Machine.PythonManual!, "library", "json.html")));
        var lines = MarkdownWriter.Write(page).Split('\n').Select(line => line.TrimStart()).ToList();

        Assert.StartsWith("# [`json`](https://site.example/dir/page?old=1#module-json) — JSON encoder", lines[0]);
        Assert.Equal(page.Root.Css("[role=main] h2").Count, lines.Count(line => line.StartsWith("## ", StringComparison.Ordinal)));
        Assert.Equal(2 * page.Root.Css("pre").Count, lines.Count(line => line.StartsWith("```", StringComparison.Ordinal)));
        Assert.Contains("| object | dict |", lines);
        Assert.DoesNotContain(lines, line => line.Contains("Previous topic") || line.Contains('¶'));
    }
}
