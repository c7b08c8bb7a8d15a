// The same crawl as jokes.csx with no rules: the callback picks the links to follow.
//
//     scriptcrawl run jokes-manual.csx                 reads the bundled sample, whose text is invented
//     scriptcrawl run jokes-manual.csx -a live=true    reads the real site, whose markup may have changed

if (!Arg("live", false))
{
    Settings.Mirror = Beside("sites");
    Log.LogInformation("The sample's text is invented. -a live=true reads the real site, whose markup may have changed.");
}

AllowDomains("www.qiushibaike.com");
Start("http://www.qiushibaike.com/", Jokes);

void Jokes(Response page)
{
    foreach (var post in page.Css("div#content-left > div"))
    {
        page.Emit(new { Author = post.XPath("(div[1]//a)[2]//h2").Text(), Content = post.Css("div.content > span").Text() });
    }

    // A page is fetched once, however often it is followed.
    foreach (var href in page.Css("a::attr(href)").GetAll())
    {
        if (Regex.IsMatch(page.Resolve(href) ?? "", @"/8hr/page/\d+/|/pic/page/\d+/?\?s=|/pic/(#|$)"))
        {
            page.Follow(href, Jokes);
        }
    }
}
