namespace ScriptCrawler.Authoring.Selecting;

/// <summary>A selector in both languages.</summary>
/// <param name="Css">Null when only XPath can say it.</param>
internal sealed record ElementPath(string? Css, string XPath, double Cost)
{
    /// <summary>Lower is better: sturdy first, then short.</summary>
    public double Rank => Cost + ((Css ?? XPath).Length / 50.0);

    public static ElementPath From(PathStep step) => new(step.Css, "//" + step.XPath, step.Cost);

    public ElementPath Inside(PathStep step) => new($"{Css} {step.Css}", $"{XPath}//{step.XPath}", Cost + step.Cost);

    public ElementPath Child(PathStep step) => new($"{Css} > {step.Css}", $"{XPath}/{step.XPath}", Cost + step.Cost);

    public ElementPath Attribute(string name) => new(Css is null ? null : $"{Css}::attr({SelectorText.CssName(name)})", $"{XPath}/@{name}", Cost);
}
