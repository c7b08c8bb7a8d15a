// Signs in through a form, then reads pages that only members see.
//
//     scriptcrawl run login.csx                         reads the bundled sample, whose text is invented
//     scriptcrawl run login.csx -a url=… -a user=… -a password=…

var url = Arg("url", "");
var user = Arg("user", "reader");
var password = Arg("password", "open sesame");
if (url == "")
{
    Settings.Mirror = Beside("sites");
    url = "http://members.example/login";
}

Start(url, SignIn);
AllowDomains(new Uri(url).Host);

// The form's hidden fields, its CSRF token among them, are sent along without being named.
void SignIn(Response page) => page.Submit("form#login", new { user, password }, Loans);

// The session's cookie goes with every later request, as in a browser.
void Loans(Response page)
{
    if (page.Css("a#logout").Count == 0)
    {
        throw new InvalidOperationException($"{user} is not signed in. The site says: {page.Css(".error").Text()}");
    }
    foreach (var loan in page.Css("li.loan"))
    {
        page.Emit(new { title = loan.Css(".title").Text(), due = loan.Css("time").Attr("datetime") });
    }
    page.Follow(page.Css("a[rel=next]").Attr("href"), Loans);
}
