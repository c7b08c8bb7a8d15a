using System.Text;
using ScriptCrawler.Extraction.Forms;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Extraction;

public class FormTests
{
    [Theory]
    [InlineData("<input name=a value='1 2&amp;é'><input type=hidden name=t value=x><input value=unnamed><input name=e>", "", "a=1+2%26%C3%A9&t=x&e=")]
    [InlineData("<input type=checkbox name=a checked><input type=checkbox name=b><input type=radio name=r value=1 checked><input type=radio name=r value=2 checked>", "", "a=on&r=2")]
    [InlineData("<input name=a disabled><fieldset disabled><legend><input name=b></legend><input name=c></fieldset>", "", "b=")]
    [InlineData("<select name=a><option disabled>0<option> x  y </select><select name=b multiple><option selected>1<option>2<option selected value=c>3</select><select name=c size=3><option>1</select>", "", "a=x+y&b=1&b=c")]
    [InlineData("<textarea name=t>\na\nb</textarea><input type=file name=f><input type=hidden name=_charset_><input type=range name=r>", "", "t=a%0D%0Ab&f=&_charset_=UTF-8&r=50")]
    [InlineData("<button type=button name=n></button><input type=reset name=r><button name=go value=1></button><button name=go value=2></button>", "", "go=1")]
    [InlineData("<input type=submit name=save value=Save><input name=a><input type=submit name=drop value=Drop>", "drop=true", "a=&drop=Drop")]
    [InlineData("<input type=submit name=save value=Save><input name=a>", "save", "a=")]
    [InlineData("<input type=image name=map>", "", "map.x=0&map.y=0")]
    [InlineData("<input name=a value=old><input name=b value=old><input name=c value=old>", "new=1&b&a=x,y", "a=x&a=y&c=old&new=1")]
    [InlineData("<input type=checkbox name=a value=yes><input type=checkbox name=b checked><input name=c>", "a=true&b=false&c=true", "a=yes&c=true")]
    [InlineData("<input type=hidden name=a value=0><input type=checkbox name=a value=1>", "a=true", "a=0&a=1")]
    [InlineData("<input type=radio name=a value=true checked><input type=radio name=a value=false>", "a=false", "a=false")]
    [InlineData("<input name=a form=other></form><input name=b form=f><input name=c><form id=other>", "", "b=")]
    public void A_form_sends_what_a_browser_would(string controls, string fields, string body)
    {
        var sent = new FormSubmitter(Load($"<form id=f method=post>{controls}</form>")).Submit("#f", Fields(fields));

        Assert.Equal(("POST", Url, "application/x-www-form-urlencoded", body), (sent.Method, sent.Url.Href, sent.ContentType, BodyOf(sent)));
    }

    [Fact]
    public void A_GET_form_replaces_the_query_of_its_action()
    {
        var sent = new FormSubmitter(Load("<base href=/b/><form action='find?old=1#top'><input name=q></form>")).Submit("form", Fields("q=a b"));

        Assert.Equal(("GET", "https://site.example/b/find?q=a+b", (byte[])null), (sent.Method, sent.Url.Href, sent.Body));
    }

    [Fact]
    public void The_button_pressed_may_change_where_and_how_the_form_goes()
    {
        var page = Load("<form action=/a><button name=do value=1></button><button id=b name=do value=2 formaction=/b formmethod=POST formenctype=text/plain>");

        Assert.All([new FormSubmitter(page).Submit("form", Fields("do=2")), new FormSubmitter(page).Submit("#b", Fields(""))], sent =>
            Assert.Equal(("https://site.example/b", "text/plain", "do=2\r\n"), (sent.Url.Href, sent.ContentType, BodyOf(sent))));
    }

    [Fact]
    public void A_form_opened_between_a_table_and_its_rows_keeps_its_controls()
    {
        var page = Load("<table><form action=/s><tr><td><input name=a value=1></td></tr></form></table><input name=after>");

        Assert.Equal("https://site.example/s?a=1", new FormSubmitter(page).Submit("form", Fields("")).Url.Href);
    }

    [Fact]
    public void A_multipart_form_has_a_part_for_each_entry()
    {
        var sent = new FormSubmitter(Load("<form method=post enctype=multipart/form-data><input name='a\"' value=é><input type=file name=f>")).Submit("form", Fields(""));
        var line = "--" + sent.ContentType!["multipart/form-data; boundary=".Length..];

        Assert.Equal(
            $"{line}\r\nContent-Disposition: form-data; name=\"a%22\"\r\n\r\né\r\n" +
            $"{line}\r\nContent-Disposition: form-data; name=\"f\"; filename=\"\"\r\nContent-Type: application/octet-stream\r\n\r\n\r\n{line}--\r\n",
            BodyOf(sent));
    }

    [Theory]
    [InlineData("", "q=%E9%26%2331505%3B")]
    [InlineData("accept-charset='nonsense utf-16'", "q=%C3%A9%E7%AC%91")]
    public void Values_go_in_the_accepted_encoding_or_the_page_s(string attribute, string body)
    {
        Assert.Equal(body, BodyOf(new FormSubmitter(LoadLegacy($"<form method=post {attribute}>", "windows-1252")).Submit("form", Fields("q=é笑"))));
    }

    [Fact]
    public void A_form_that_is_missing_or_goes_nowhere_is_a_clear_error()
    {
        var page = Load("<form id=search action=/s></form><form name=login action='javascript:go()'></form>");

        Assert.Contains("form#search[action=\"/s\"], form[name=\"login\"]", Assert.Throws<InvalidOperationException>(() => new FormSubmitter(page).Submit("#login", Fields(""))).Message);
        Assert.Contains("javascript:go()", Assert.Throws<InvalidOperationException>(() => new FormSubmitter(page).Submit("[name=login]", Fields(""))).Message);
    }

    private static string BodyOf(FormSubmission sent) => Encoding.UTF8.GetString(sent.Body!);

    // "a=1,2&b" gives a two values and leaves b out.
    private static Dictionary<string, IReadOnlyList<string>> Fields(string fields) => fields.Split('&', StringSplitOptions.RemoveEmptyEntries)
        .Select(field => field.Split('='))
        .ToDictionary(field => field[0], IReadOnlyList<string> (field) => field.ElementAtOrDefault(1)?.Split(','));
}
