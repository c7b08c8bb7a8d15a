// Crawls one site. With -a items=true, each page gives its title, its headings and its number of links.
Settings.Concurrency = Settings.HostConcurrency = 16;
AllowDomains("127.0.0.1");

Action<Response> callback = Arg("items", true) ? Outline : null;
Start(Arg("url"), callback);
Rule(Links(allow: @"\.html$|/product/"), callback, follow: true);

void Outline(Response page) => page.Emit(new
{
    page = page.Url,
    title = page.XPath("string(//title)").Get(),
    headings = page.XPath("//h1 | //h2").XPath("string()").GetAll(),
    anchors = page.Css("a[href]").Count,
});
