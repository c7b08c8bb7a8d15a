using System.Runtime.CompilerServices;
using HtmlAgilityPack;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Agility;

/// <summary>An element that remembers its namespace, which HtmlAgilityPack has no place for.</summary>
internal sealed class NamespacedElement : HtmlNode
{
    public NamespacedElement(HtmlDocument document, string name, Tag space)
        : base(HtmlNodeType.Element, document, -1)
    {
        Name = name;
        Namespace = space;

        // As HtmlAgilityPack's own parser does, so that InnerText leaves these out.
        HidesInnerText(this) = space == Tag.Html && name is "script" or "style";
    }

    public Tag Namespace { get; }

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_isHideInnerText")]
    private static extern ref bool HidesInnerText(HtmlNode node);
}
