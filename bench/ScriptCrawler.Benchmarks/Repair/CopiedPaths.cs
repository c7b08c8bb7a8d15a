using AngleSharp.Dom;

namespace ScriptCrawler.Benchmarks.Repair;

/// <summary>
/// A spider whose XPaths are all positions, as those that are copied from a browser are. Any change of structure breaks it.
/// </summary>
internal static class CopiedPaths
{
    /// <returns>Null if positions cannot say which the records are.</returns>
    /// <param name="fields">CSS selectors, of which those are kept whose element has the same place in every record.</param>
    public static string? SpiderFor(List<IElement> records, List<string> fields)
    {
        if (records is not [{ ParentElement: { } parent } first, ..]
            || !parent.Children.Where(child => child.LocalName == first.LocalName).SequenceEqual(records))
        {
            return null;
        }
        var paths = fields.Where(css => char.IsLetter(css[0]))
            .Select(css => records.Select(record => record.QuerySelector(css) is { } found ? PathTo(found, record) : null))
            .Select(places => places.Distinct().ToList())
            .Select(places => places is [var only] ? only : null).OfType<string>().ToList();
        return paths.Count == 0 ? null : $$"""
            Start("http://saved.invalid/list.html", page =>
            {
                foreach (var item in page.XPath("{{PathTo(parent, null)}}/{{first.LocalName}}"))
                {
                    page.Emit(new
                    {
            {{string.Join('\n', paths.Select((path, number) => $"field{number} = item.XPath(\".{path}\").Text(),"))}}
                    });
                }
            });
            """;
    }

    private static string PathTo(IElement? element, IElement? top) => element is null || element == top ? ""
        : $"{PathTo(element.ParentElement, top)}/{element.LocalName}[{PositionOf(element)}]";

    private static int PositionOf(IElement element) =>
        1 + (element.ParentElement?.Children.TakeWhile(child => child != element).Count(child => child.LocalName == element.LocalName)
            ?? 0);
}
