using System.Runtime.CompilerServices;
using HtmlAgilityPack;

namespace ScriptCrawler.Selectors.Agility;

/// <summary>
/// A document node that knows whether anything in it has changed. HtmlAgilityPack marks every ancestor of a change,
/// but keeps the mark private and clears it on reading OuterHtml, so this reads the mark and is the only one to clear it.
/// </summary>
internal sealed class ChangeTrackingRoot : HtmlNode
{
    /// <summary>Takes the place, and the children, of the document's own root.</summary>
    public ChangeTrackingRoot(HtmlDocument document)
        : base(HtmlNodeType.Document, document, -1)
    {
        foreach (var child in document.DocumentNode.ChildNodes)
        {
            ChildNodes.Append(child);
        }

        RootOf(document) = this;
    }

    public bool HasChanged
    {
        get => ChangeMark(this);
        set => ChangeMark(this) = value;
    }

    public override string OuterHtml => WriteContentTo();

    public override string InnerHtml
    {
        get => WriteContentTo();
        set => base.InnerHtml = value;
    }

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_changed")]
    private static extern ref bool ChangeMark(HtmlNode node);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_documentnode")]
    private static extern ref HtmlNode RootOf(HtmlDocument document);
}
