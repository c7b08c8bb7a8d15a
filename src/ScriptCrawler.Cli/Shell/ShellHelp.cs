namespace ScriptCrawler.Cli.Shell;

internal static class ShellHelp
{
    public const string Welcome = "Try //title/text(), css a, suggest \"text you see\", C# on response, or help.";

    public const string Text = """
        //h1/text()        XPath, as typed; also count(//a), or: xpath QUERY
        css h1::text       a CSS selector; ::attr(href) gives an attribute
        suggest "text"     selectors for some text that you see on the page
        suggest "a" "b"    selectors for the list that both are in
        links [TEXT]       the page's links; with --spider, which rule takes each
        fetch URL          open a URL, a link or a file; fetch alone reloads
        view               the page in a browser, as the spider got it
        all                the last answer again, with nothing left out
        help, exit         this; leave (or Ctrl-D)

        Any other line is C#, with response in scope and variables that last:
          var links = response.Css("a");
          links.Select(a => new { Text = a.Text(), Url = response.Resolve(a) })

        Tab completes, Up recalls, Alt-Enter adds a line, Ctrl-C stops what is running.
        """;
}
