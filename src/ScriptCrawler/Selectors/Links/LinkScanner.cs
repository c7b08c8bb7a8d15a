using System.Text;
using ScriptCrawler.Selectors.Html;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Links;

/// <summary>
/// Finds a page's links from its tokens alone, with no tree. It gives up on the rare markup where only the tree can tell
/// what is a tag and what is text: framesets, shadow roots, tables in templates, and SVG or MathML that is misnested or holds HTML.
/// </summary>
internal sealed class LinkScanner(byte[] utf8, LinkQuery query) : IDisposable
{
    private readonly HtmlTokenizer tokenizer = new(utf8, new NameTable());
    private readonly PooledList<Slice> links = new(256);
    private readonly Stack<Tag> openForeign = [];
    private int openTemplates;

    /// <summary>The values of the links' attributes, as written.</summary>
    public ReadOnlySpan<Slice> Links => links.Items;

    /// <summary>The href of the first base element.</summary>
    public Slice? Base { get; private set; }

    /// <summary>Whether the query can do with no tree. The parser drops, merges or renames some tags, and never the others.</summary>
    public static bool Serves(LinkQuery query) =>
        query.Regions.Length == 0
        && !query.NeedsText
        && !query.AttributeNames.Contains("*")
        && Array.TrueForAll(query.KnownTags, tag => tag is Tag.A or Tag.Area or Tag.Link or Tag.Img or Tag.Iframe or Tag.Script or Tag.Source or Tag.Embed or Tag.Meta);

    /// <summary>Reads the page. False if it takes a tree to be sure of its links.</summary>
    public bool Scan()
    {
        while (true)
        {
            switch (tokenizer.Next())
            {
                case TokenKind.End:
                    return true;
                case TokenKind.StartTag when !(openForeign.Count == 0 ? StartHtml() : StartForeign()):
                    return false;
                case TokenKind.EndTag when openForeign.Count > 0:
                    if (openForeign.Pop() != tokenizer.Tag)
                    {
                        return false;
                    }

                    tokenizer.AllowsCData = openForeign.Count > 0;
                    break;
                case TokenKind.EndTag when tokenizer.Tag == Tag.Template && openTemplates > 0:
                    openTemplates--;
                    break;
            }
        }
    }

    public void Dispose() => links.Dispose();

    private bool StartHtml()
    {
        var tag = tokenizer.Tag;
        Collect(tag == Tag.Image ? Tag.Img : tag);
        switch (tag)
        {
            case Tag.Template:
                openTemplates++;
                return tokenizer.FindAttribute("shadowrootmode") is null;
            case Tag.Frameset:
            case var _ when openTemplates > 0 && tag.Is(TagTraits.TablePart | TagTraits.Scope):
                return false;
            case Tag.Svg or Tag.Math:
                OpenForeign(tag);
                break;
            case var _ when tag.Is(TagTraits.RawText | TagTraits.EscapableText):
                tokenizer.ReadRawText();
                break;
        }

        return true;
    }

    private bool StartForeign()
    {
        var tag = tokenizer.Tag;
        var mayHoldHtml = openForeign.Peek() is Tag.Foreignobject or Tag.Desc or Tag.Title or (>= Tag.Mi and <= Tag.Mtext);
        if (mayHoldHtml || tag == Tag.Font || tag.Is(TagTraits.LeavesForeign) || Ascii.EqualsIgnoreCase(tokenizer.Bytes(tokenizer.Text), "annotation-xml"u8))
        {
            return false;
        }

        Collect(tag);
        OpenForeign(tag);
        return true;
    }

    private void OpenForeign(Tag tag)
    {
        if (!tokenizer.IsSelfClosing)
        {
            openForeign.Push(tag);
            tokenizer.AllowsCData = true;
        }
    }

    private void Collect(Tag tag)
    {
        if (openTemplates > 0)
        {
            return;
        }

        if (tag == Tag.Base)
        {
            Base ??= tokenizer.FindAttribute("href");
        }

        foreach (var wanted in query.KnownTags)
        {
            if (tag == wanted)
            {
                CollectAttributes();
                return;
            }
        }
    }

    private void CollectAttributes()
    {
        foreach (var name in query.AttributeNames)
        {
            if (tokenizer.FindAttribute(name) is { } value)
            {
                links.Add(value);
            }
        }
    }
}
