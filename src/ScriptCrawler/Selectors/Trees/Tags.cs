using static ScriptCrawler.Selectors.Trees.Tag;

namespace ScriptCrawler.Selectors.Trees;

/// <summary>Which HTML element has which <see cref="TagTraits"/>.</summary>
internal static class Tags
{
    private static readonly TagTraits[] Table = new TagTraits[(int)Xmp + 1];

    static Tags()
    {
        Mark(TagTraits.Container | TagTraits.Special | TagTraits.Block,
            [Address, Article, Aside, Blockquote, Center, Details, Dir, Div, Dl, Fieldset, Figcaption, Figure, Footer, Header,
             Hgroup, Main, Menu, Nav, Ol, Search, Section, Summary, Ul]);
        Mark(TagTraits.Container | TagTraits.Block, [Dialog]);
        Mark(TagTraits.Heading | TagTraits.Special | TagTraits.Block | TagTraits.LeavesForeign, [H1, H2, H3, H4, H5, H6]);
        Mark(TagTraits.Void | TagTraits.Special,
            [Area, Base, Basefont, Bgsound, Br, Col, Embed, Frame, Hr, Img, Input, Keygen, Link, Meta, Param, Source, Track, Wbr]);
        Mark(TagTraits.RawText | TagTraits.Special, [Iframe, Noembed, Noframes, Plaintext, Script, Style, Xmp]);
        Mark(TagTraits.EscapableText | TagTraits.Special, [Textarea, Title]);
        Mark(TagTraits.TablePart | TagTraits.Special | TagTraits.Block, [Caption, Col, Colgroup, Tbody, Td, Tfoot, Th, Thead, Tr]);
        Mark(TagTraits.Scope | TagTraits.Special, [Applet, Caption, Tag.Html, Marquee, Tag.Object, Select, Tag.Table, Td, Template, Th]);
        Mark(TagTraits.Special, [Body, Button, Dd, Dt, Form, Frameset, Head, Li, Listing, Noscript, P, Pre]);
        Mark(TagTraits.Block,
            [Body, Br, Button, Dd, Dt, Form, Hr, Legend, Li, Listing, Optgroup, Option, P, Plaintext, Pre, Select, Tag.Table, Textarea, Title, Xmp]);
        Mark(TagTraits.Formatting, [A, B, Big, Code, Em, Font, I, Nobr, S, Small, Strike, Strong, Tt, U]);
        Mark(TagTraits.ImpliedEnd, [Dd, Dt, Li, Optgroup, Option, P, Rb, Rp, Rt, Rtc]);
        Mark(TagTraits.HeadContent, [Base, Basefont, Bgsound, Link, Meta, Noframes, Script, Style, Template, Title]);
        Mark(TagTraits.LeavesForeign,
            [B, Big, Blockquote, Body, Br, Center, Code, Dd, Div, Dl, Dt, Em, Embed, Head, Hr, I, Img, Li, Listing, Menu, Meta, Nobr,
             Ol, P, Pre, Ruby, S, Small, Span, Strike, Strong, Sub, Sup, Tag.Table, Tt, U, Ul, Var]);
        Mark(TagTraits.TableSection, [Tbody, Tfoot, Thead]);
        Mark(TagTraits.Cell, [Td, Th]);
        Mark(TagTraits.Fosters, [Tag.Table, Tbody, Tfoot, Thead, Tr]);
        Mark(TagTraits.ListScope, [Ol, Ul]);
        Mark(TagTraits.ButtonScope, [Button]);
        Mark(TagTraits.TableScope, [Tag.Html, Tag.Table, Template]);
    }

    public static TagTraits Traits(this Tag tag) => tag <= Xmp ? Table[(int)tag] : TagTraits.None;

    /// <summary>Whether the element has any of these traits.</summary>
    public static bool Is(this Tag tag, TagTraits traits) => (tag.Traits() & traits) != 0;

    private static void Mark(TagTraits traits, ReadOnlySpan<Tag> tags)
    {
        foreach (var tag in tags)
        {
            Table[(int)tag] |= traits;
        }
    }
}
