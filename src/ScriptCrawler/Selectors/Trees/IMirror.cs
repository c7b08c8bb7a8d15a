using HtmlAgilityPack;

namespace ScriptCrawler.Selectors.Trees;

/// <summary>A tree's nodes as HtmlAgilityPack nodes, which a script may change.</summary>
internal interface IMirror
{
    HtmlNode NodeAt(int node);

    Place Locate(int node, bool onlyInside);
}
