using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Selectors.Html;

/// <summary>
/// Builds the tree that a browser builds, by the HTML standard's tree construction with scripting off.
/// Each insertion mode is a method, named as in the standard.
/// </summary>
internal sealed partial class HtmlParser
{
    private const int FreeNodes = 1_000_000;

    private readonly TreeDraft draft;
    private readonly NameTable names;
    private readonly HtmlTokenizer tokenizer;
    private readonly WorkBudget budget;
    private readonly OpenElements open;
    private readonly FormattingElements formatting;
    private readonly Stack<InsertionMode> templateModes = [];
    private readonly List<(int Control, int Form)> strayControls = [];

    private InsertionMode mode;
    private TokenKind token;
    private Tag tag;
    private Slice text;

    private Slice doctype;
    private bool? isQuirky;
    private int head;
    private int form;
    private bool hasBody;
    private bool allowsFrameset = true;
    private bool isFostering;

    private HtmlParser(byte[] utf8, TreeDraft draft)
    {
        this.draft = draft;
        names = draft.Page.Names;
        tokenizer = new HtmlTokenizer(utf8, names);
        budget = new WorkBudget(utf8.Length);
        open = new OpenElements(draft, budget);
        formatting = new FormattingElements(draft, budget);
    }

    private static ReadOnlySpan<byte> Blank => " \t\n\r\f\0"u8;

    private bool IsStart => token == TokenKind.StartTag;

    private bool IsEnd => token == TokenKind.EndTag;

    public static Tree Parse(byte[] utf8, ISelectorObserver? observer = null)
    {
        // Only formatting elements that reopen without end can make more nodes than the page has bytes.
        var maxNodes = (int)Math.Min(PageLimits.MaxNodes, (long)FreeNodes + utf8.Length);
        using var draft = new TreeDraft(new PageContext(isXml: false, observer), utf8, maxNodes);
        var parser = new HtmlParser(utf8, draft);
        parser.Run();
        var tree = TreeFreezer.Freeze(draft);
        foreach (var (control, form) in parser.strayControls)
        {
            tree.StrayControls[draft[control].Frozen] = draft[form].Frozen;
        }

        return tree;
    }

    private void Run()
    {
        while ((token = tokenizer.Next()) != TokenKind.End)
        {
            tag = IsStart || IsEnd ? tokenizer.Tag : Tag.None;
            text = tokenizer.Text;
            if (open.Current.Is(TagTraits.Foreign) && !IsReadAsHtml())
            {
                InForeignContent();
            }
            else if (token != TokenKind.Text || SkipLeadingNuls())
            {
                Process(mode);
            }

            tokenizer.AllowsCData = open.Current.Is(TagTraits.Foreign);
        }

        AddMissingSkeleton();
    }

    private void Reprocess(InsertionMode mode)
    {
        this.mode = mode;
        Process(mode);
    }

    private void Process(InsertionMode mode)
    {
        if (token == TokenKind.Comment)
        {
            InsertComment();
            return;
        }

        if (token == TokenKind.Doctype && mode != InsertionMode.Initial)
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
        var index = open.Nearest(Tag.Body, TagTraits.TablePart | TagTraits.TableScope);
        mode = open[index].Tag switch
        {
            Tag.Td or Tag.Th => InsertionMode.InCell,
            Tag.Tr => InsertionMode.InRow,
            Tag.Tbody or Tag.Thead or Tag.Tfoot => InsertionMode.InTableBody,
            Tag.Caption => InsertionMode.InCaption,
            Tag.Colgroup => InsertionMode.InColumnGroup,
            Tag.Table => InsertionMode.InTable,
            Tag.Template => templateModes.Peek(),
            Tag.Body => InsertionMode.InBody,
            _ => open.Contains(Tag.Head) ? InsertionMode.InHead : InsertionMode.AfterHead,
        };
    }

    /// <summary>Drops the NULs that start a text token. False if that was all of it.</summary>
    private bool SkipLeadingNuls()
    {
        text = text.Skip(text.Length - tokenizer.Bytes(text).TrimStart((byte)0).Length);
        return !text.IsEmpty;
    }

    /// <summary>Takes the white space off the front of a text token and gives it.</summary>
    private Slice TakeLeadingSpace()
    {
        var bytes = tokenizer.Bytes(text);
        var space = new Slice(text.Start, bytes.Length - bytes.TrimStart(Blank).Length);
        text = text.Skip(space.Length);
        return space;
    }

    /// <summary>Inserts the white space that starts a text token. True if that was all of it.</summary>
    private bool InsertLeadingSpace()
    {
        if (token != TokenKind.Text)
        {
            return false;
        }

        InsertText(TakeLeadingSpace(), Escaping.Data);
        return text.IsEmpty;
    }

    private bool TextIsBlank() => tokenizer.Bytes(text).TrimStart(Blank).IsEmpty;
}
