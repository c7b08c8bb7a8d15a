using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

/// <summary>
/// Builds the tree that a browser builds, by the HTML standard's tree construction with scripting off.
/// Each insertion mode is a method, named as in the standard.
/// </summary>
internal sealed partial class HtmlParser
{
    private const int FreeNodes = 1_000_000;

    private readonly TreeDraft _draft;
    private readonly NameTable _names;
    private readonly HtmlTokenizer _tokenizer;
    private readonly WorkBudget _budget;
    private readonly OpenElements _open;
    private readonly FormattingElements _formatting;
    private readonly Stack<InsertionMode> _templateModes = [];
    private readonly List<(int Control, int Form)> _strayControls = [];

    private InsertionMode _mode;
    private TokenKind _token;
    private Tag _tag;
    private Slice _text;

    private Slice _doctype;
    private bool? _isQuirky;
    private int _head;
    private int _form;
    private bool _hasBody;
    private bool _allowsFrameset = true;
    private bool _isFostering;

    private HtmlParser(byte[] utf8, TreeDraft draft)
    {
        _draft = draft;
        _names = draft.Page.Names;
        _tokenizer = new HtmlTokenizer(utf8, _names);
        _budget = new WorkBudget(utf8.Length);
        _open = new OpenElements(draft, _budget);
        _formatting = new FormattingElements(draft, _budget);
    }

    private static ReadOnlySpan<byte> Blank => " \t\n\r\f\0"u8;

    private bool IsStart => _token == TokenKind.StartTag;

    private bool IsEnd => _token == TokenKind.EndTag;

    public static Tree Parse(byte[] utf8, ISelectorObserver? observer = null)
    {
        // Only formatting elements that reopen without end can make more nodes than the page has bytes.
        var maxNodes = (int)Math.Min(PageLimits.MaxNodes, (long)FreeNodes + utf8.Length);
        using var draft = new TreeDraft(new PageContext(isXml: false, observer), utf8, maxNodes);
        var parser = new HtmlParser(utf8, draft);
        parser.Run();
        var tree = TreeFreezer.Freeze(draft);
        foreach (var (control, form) in parser._strayControls)
        {
            tree.StrayControls[draft[control].Frozen] = draft[form].Frozen;
        }

        return tree;
    }

    private void Run()
    {
        while ((_token = _tokenizer.Next()) != TokenKind.End)
        {
            _tag = IsStart || IsEnd ? _tokenizer.Tag : Tag.None;
            _text = _tokenizer.Text;
            if (_open.Current.Is(TagTraits.Foreign) && !IsReadAsHtml())
            {
                InForeignContent();
            }
            else if (_token != TokenKind.Text || SkipLeadingNuls())
            {
                Process(_mode);
            }

            _tokenizer.AllowsCData = _open.Current.Is(TagTraits.Foreign);
        }

        AddMissingSkeleton();
    }

    private void Reprocess(InsertionMode mode)
    {
        _mode = mode;
        Process(mode);
    }

    private void Process(InsertionMode mode)
    {
        if (_token == TokenKind.Comment)
        {
            InsertComment();
            return;
        }

        if (_token == TokenKind.Doctype && mode != InsertionMode.Initial)
        {
            return;
        }

        switch (mode)
        {
            case InsertionMode.InBody:
                InBody();
                break;
            case InsertionMode.InCell:
                InCell();
                break;
            case InsertionMode.InRow:
                InRow();
                break;
            case InsertionMode.InTableBody:
                InTableBody();
                break;
            case InsertionMode.InTable:
                InTable();
                break;
            case InsertionMode.InCaption:
                InCaption();
                break;
            case InsertionMode.InColumnGroup:
                InColumnGroup();
                break;
            case InsertionMode.InTemplate:
                InTemplate();
                break;
            case InsertionMode.Initial or InsertionMode.BeforeHtml or InsertionMode.BeforeHead:
                BeforeHead();
                break;
            case InsertionMode.InHead:
                InHead();
                break;
            case InsertionMode.InHeadNoscript:
                InHeadNoscript();
                break;
            case InsertionMode.AfterHead:
                AfterHead();
                break;
            case InsertionMode.AfterBody or InsertionMode.AfterAfterBody:
                AfterBody();
                break;
            default:
                InFrameset();
                break;
        }
    }

    /// <summary>Works out the mode from the open elements, after a table or a template has closed.</summary>
    private void ResetMode()
    {
        var index = _open.Nearest(Tag.Body, TagTraits.TablePart | TagTraits.TableScope);
        _mode = _open[index].Tag switch
        {
            Tag.Td or Tag.Th => InsertionMode.InCell,
            Tag.Tr => InsertionMode.InRow,
            Tag.Tbody or Tag.Thead or Tag.Tfoot => InsertionMode.InTableBody,
            Tag.Caption => InsertionMode.InCaption,
            Tag.Colgroup => InsertionMode.InColumnGroup,
            Tag.Table => InsertionMode.InTable,
            Tag.Template => _templateModes.Peek(),
            Tag.Body => InsertionMode.InBody,
            _ => _open.Contains(Tag.Head) ? InsertionMode.InHead : InsertionMode.AfterHead,
        };
    }

    /// <summary>Drops the NULs that start a text token. False if that was all of it.</summary>
    private bool SkipLeadingNuls()
    {
        _text = _text.Skip(_text.Length - _tokenizer.Bytes(_text).TrimStart((byte)0).Length);
        return !_text.IsEmpty;
    }

    /// <summary>Takes the white space off the front of a text token and gives it.</summary>
    private Slice TakeLeadingSpace()
    {
        var bytes = _tokenizer.Bytes(_text);
        var space = new Slice(_text.Start, bytes.Length - bytes.TrimStart(Blank).Length);
        _text = _text.Skip(space.Length);
        return space;
    }

    /// <summary>Inserts the white space that starts a text token. True if that was all of it.</summary>
    private bool InsertLeadingSpace()
    {
        if (_token != TokenKind.Text)
        {
            return false;
        }

        InsertText(TakeLeadingSpace(), Escaping.Data);
        return _text.IsEmpty;
    }

    private bool TextIsBlank() => _tokenizer.Bytes(_text).TrimStart(Blank).IsEmpty;
}
