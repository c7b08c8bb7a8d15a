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
    private readonly HtmlTokenizer _tokenizer = new(utf8, new NameTable());
    private readonly PooledList<Slice> _links = new(256);
    private readonly Stack<Tag> _openForeign = [];
    private int _openTemplates;

    /// <summary>The values of the links' attributes, as written.</summary>
    public ReadOnlySpan<Slice> Links => _links.Items;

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
            switch (_tokenizer.Next())
            {
                case TokenKind.End:
                    return true;
                case TokenKind.StartTag when !(_openForeign.Count == 0 ? StartHtml() : StartForeign()):
                    return false;
                case TokenKind.EndTag when _openForeign.Count > 0:
                    if (_openForeign.Pop() != _tokenizer.Tag)
                    {
                        return false;
                    }

                    _tokenizer.AllowsCData = _openForeign.Count > 0;
                    break;
                case TokenKind.EndTag when _tokenizer.Tag == Tag.Template && _openTemplates > 0:
                    _openTemplates--;
                    break;
            }
        }
    }

    public void Dispose() => _links.Dispose();

    private bool StartHtml()
    {
        var tag = _tokenizer.Tag;
        Collect(tag == Tag.Image ? Tag.Img : tag);
        switch (tag)
        {
            case Tag.Template:
                _openTemplates++;
                return _tokenizer.FindAttribute("shadowrootmode") is null;
            case Tag.Frameset:
            case var _ when _openTemplates > 0 && tag.Is(TagTraits.TablePart | TagTraits.Scope):
                return false;
            case Tag.Svg or Tag.Math:
                OpenForeign(tag);
                break;
            case var _ when tag.Is(TagTraits.RawText | TagTraits.EscapableText):
                _tokenizer.ReadRawText();
                break;
        }

        return true;
    }

    private bool StartForeign()
    {
        var tag = _tokenizer.Tag;
        var mayHoldHtml = _openForeign.Peek() is Tag.Foreignobject or Tag.Desc or Tag.Title or (>= Tag.Mi and <= Tag.Mtext);
        if (mayHoldHtml || tag == Tag.Font || tag.Is(TagTraits.LeavesForeign) || Ascii.EqualsIgnoreCase(_tokenizer.Bytes(_tokenizer.Text), "annotation-xml"u8))
        {
            return false;
        }

        Collect(tag);
        OpenForeign(tag);
        return true;
    }

    private void OpenForeign(Tag tag)
    {
        if (!_tokenizer.IsSelfClosing)
        {
            _openForeign.Push(tag);
            _tokenizer.AllowsCData = true;
        }
    }

    private void Collect(Tag tag)
    {
        if (_openTemplates > 0)
        {
            return;
        }

        if (tag == Tag.Base)
        {
            Base ??= _tokenizer.FindAttribute("href");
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
            if (_tokenizer.FindAttribute(name) is { } value)
            {
                _links.Add(value);
            }
        }
    }
}
