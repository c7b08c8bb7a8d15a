using System.Text;
using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Trees;
using ScriptCrawler.Web;

namespace ScriptCrawler.Extraction.Forms;

/// <summary>Turns a form into the request that a browser would send for it.</summary>
internal sealed class FormSubmitter(Document page)
{
    private readonly Tree tree = page.Tree;

    /// <summary>What a browser sends once these fields are filled in. A null value leaves that control out.</summary>
    /// <exception cref="InvalidOperationException">There is no such form, or it sends no request.</exception>
    public FormSubmission Submit(string formCss, IReadOnlyDictionary<string, IReadOnlyList<string>?> fields)
    {
        var finder = new FormFinder(tree);
        var (form, match) = finder.Find(formCss);
        return Send(form, new EntryList(tree, finder.ControlsOf(form), fields, match), $"The form \"{formCss}\"");
    }

    /// <summary>What ASP.NET's script sends for a link: the page's form, with no button pressed. Null if the page has no such form.</summary>
    /// <exception cref="InvalidOperationException">The form sends no request.</exception>
    public FormSubmission? Submit(PostBack link, IReadOnlyDictionary<string, IReadOnlyList<string>?>? fields)
    {
        var finder = new FormFinder(tree);
        var form = finder.FindServerForm();
        if (form == Tree.None)
        {
            return null;
        }

        // The script of ASP.NET 1.1 gives the control's name with colons.
        var target = page.Text.Contains("eventTarget.split(\"$\").join(\":\")", StringComparison.Ordinal) ? link.Target.Replace('$', ':') : link.Target;
        var values = fields?.ToDictionary() ?? [];
        values.TryAdd("__EVENTTARGET", [target]);
        values.TryAdd("__EVENTARGUMENT", [link.Argument]);
        return Send(form, new EntryList(tree, finder.ControlsOf(form), values, Tree.None), "The page's form", link.Action);
    }

    private FormSubmission Send(int form, EntryList entries, string subject, string? action = null)
    {
        var encoding = EncodingOf(form);
        var encoder = new FormEncoder(entries.Build(encoding is UTF8Encoding ? "UTF-8" : encoding.WebName), encoding);

        // The button that is pressed may override what the form says.
        string Setting(string name) =>
            (entries.Submitter == Tree.None ? null : tree.Attribute(entries.Submitter, "form" + name)) ?? tree.Attribute(form, name) ?? "";

        action ??= Setting("action");
        var method = Setting("method").ToUpperInvariant();
        var url = action.AsSpan().Trim(AsciiSpace.Characters).IsEmpty ? page.Url : WebUrl.Parse(action, page.BaseUrl, page.Encoding);
        if (url is null || method == "DIALOG")
        {
            var why = url is null ? $"its action, \"{action}\", is not an http or https URL" : "its method is \"dialog\"";
            throw new InvalidOperationException($"{subject} sends no request: {why}. Send what its script sends with Follow(new Request(…)).");
        }

        return method == "POST"
            ? Post(url, Setting("enctype").ToLowerInvariant(), encoder)
            : new FormSubmission(WebUrl.Parse("?" + encoder.UrlEncoded(), url)!, "GET", null, null);
    }

    private static FormSubmission Post(WebUrl url, string type, FormEncoder encoder) => type switch
    {
        "multipart/form-data" when encoder.Multipart() is var (body, boundary) => new FormSubmission(url, "POST", $"{type}; boundary={boundary}", body),
        "text/plain" => new FormSubmission(url, "POST", type, encoder.PlainText()),
        _ => new FormSubmission(url, "POST", FormEncoder.UrlEncodedType, Encoding.ASCII.GetBytes(encoder.UrlEncoded())),
    };

    private Encoding EncodingOf(int form)
    {
        var labels = AsciiSpace.Words(tree.Attribute(form, "accept-charset")?.Replace(',', ' ') ?? "");
        return Charsets.ForOutput(labels.Select(Charsets.ForLabel).FirstOrDefault(accepted => accepted is not null) ?? page.Encoding);
    }
}
