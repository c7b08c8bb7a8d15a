using ScriptCrawler.Selectors;
using ScriptCrawler.Selectors.Css;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Extraction.Forms;

/// <summary>Finds a form, and the controls that belong to it.</summary>
internal sealed class FormFinder(Tree tree)
{
    private const int MostListed = 10;

    private Dictionary<string, int>? ids;

    /// <summary>The form that the selector matches, or else the one around or inside its first match. That match comes second.</summary>
    public (int Form, int Match) Find(string css)
    {
        var (query, root) = (CssQuery.Compile(css), new Place(tree, Tree.Document));
        var matches = query.Run(root, null).Nodes;
        tree.Page.Tracer?.GaveRegions(query, root, matches, takesAll: false);
        var match = matches.Where(IsForm).Concat(matches).FirstOrDefault(Tree.None);
        var form = match == Tree.None || IsForm(match) ? match : OwnerOf(match);
        if (form == Tree.None && match != Tree.None)
        {
            form = tree.Descendants(match, Tag.Form).FirstOrDefault(Tree.None);
        }

        return form != Tree.None ? (form, match) : throw new InvalidOperationException($"No form matches \"{css}\". {ListForms()}");
    }

    /// <summary>The form that ASP.NET's script posts: the one with its hidden fields, or else the page's only one. It may be <see cref="Tree.None"/>.</summary>
    public int FindServerForm() =>
        tree.Descendants(Tree.Document, Tag.Input)
            .Where(input => tree.Attribute(input, "name") is "__EVENTTARGET" or "__VIEWSTATE")
            .Select(OwnerOf)
            .FirstOrDefault(form => form != Tree.None, tree.Descendants(Tree.Document, Tag.Form).Take(2).ToList() is [var only] ? only : Tree.None);

    public List<int> ControlsOf(int form) =>
    [
        .. tree.DescendantElements(Tree.Document)
            .Where(element => tree.HtmlTag(element) is Tag.Input or Tag.Select or Tag.Textarea or Tag.Button && OwnerOf(element) == form),
    ];

    private bool IsForm(int node) => tree.HtmlTag(node) == Tag.Form;

    private int OwnerOf(int control)
    {
        if (tree.Attribute(control, "form") is { } id)
        {
            ids ??= IndexIds();
            return ids.TryGetValue(id, out var named) && IsForm(named) ? named : Tree.None;
        }

        return tree.StrayControls.TryGetValue(control, out var form) ? form : tree.AncestorElements(control).FirstOrDefault(IsForm, Tree.None);
    }

    private Dictionary<string, int> IndexIds()
    {
        var ids = new Dictionary<string, int>(StringComparer.Ordinal);
        foreach (var element in tree.DescendantElements(Tree.Document))
        {
            if (tree.Attribute(element, "id") is { } id)
            {
                ids.TryAdd(id, element);
            }
        }

        return ids;
    }

    private string ListForms()
    {
        var forms = tree.Descendants(Tree.Document, Tag.Form).ToList();
        var more = forms.Count > MostListed ? $", and {forms.Count - MostListed} more" : "";
        return forms.Count == 0
            ? "The page has no form; if its script makes one, set Settings.Render."
            : $"The page's forms are: {string.Join(", ", forms.Take(MostListed).Select(Describe))}{more}.";
    }

    private string Describe(int form)
    {
        string[] telling = ["name", "class", "action"];
        var id = tree.Attribute(form, "id") is { Length: > 0 } value ? "#" + value : "";
        return "form" + id + string.Concat(telling.Select(name => tree.Attribute(form, name) is { } text ? $"[{name}=\"{text}\"]" : ""));
    }
}
