namespace ScriptCrawler.Selectors.Trees;

/// <summary>
/// The element names that the code tells apart, as numbers in a <see cref="NameTable"/>. Other names have higher numbers.
/// <see cref="Html"/>, <see cref="Svg"/> and <see cref="Math"/> also stand for their namespaces.
/// </summary>
internal enum Tag
{
    None,
    A, Address, Applet, Area, Article, Aside, B, Base, Basefont, Bgsound, Big, Blockquote, Body, Br, Button,
    Caption, Center, Code, Col, Colgroup, Datalist, Dd, Del, Desc, Details, Dialog, Dir, Div, Dl, Dt, Em, Embed,
    Fieldset, Figcaption, Figure, Font, Footer, Foreignobject, Form, Frame, Frameset,
    H1, H2, H3, H4, H5, H6, Head, Header, Hgroup, Hr, Html, I, Iframe, Image, Img, Input, Kbd, Keygen,
    Legend, Li, Link, Listing, Main, Malignmark, Marquee, Math, Menu, Meta, Mglyph, Mi, Mn, Mo, Ms, Mtext,
    Nav, Nobr, Noembed, Noframes, Noscript, Object, Ol, Optgroup, Option, P, Param, Plaintext, Pre,
    Rb, Rp, Rt, Rtc, Ruby, S, Samp, Script, Search, Section, Select, Small, Source, Span, Strike, Strong, Style,
    Sub, Summary, Sup, Svg, Table, Tbody, Td, Template, Textarea, Tfoot, Th, Thead, Title, Tr, Track, Tt,
    U, Ul, Var, Wbr, Xmp,
}
