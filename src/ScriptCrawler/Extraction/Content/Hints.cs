namespace ScriptCrawler.Extraction.Content;

/// <summary>What an element's tag, attributes or shape suggest that it is.</summary>
[Flags]
internal enum Hints
{
    None = 0,

    /// <summary>Never shown as text.</summary>
    Hidden = 1 << 0,

    /// <summary>Navigation, a footer or a dialog, by its tag or role.</summary>
    Navigation = 1 << 1,

    /// <summary>Named as something that surrounds a story: a menu, a side column, an advertisement.</summary>
    Boilerplate = 1 << 2,

    Comments = 1 << 3,

    /// <summary>One of a row of links to other stories, each with a summary.</summary>
    Teaser = 1 << 4,

    /// <summary>About the story rather than part of it: a byline, a date, tags.</summary>
    Metadata = 1 << 5,

    Caption = 1 << 6,

    /// <summary>Boilerplate on some sites, while others build the story from such elements.</summary>
    Widget = 1 << 7,

    Header = 1 << 8,

    /// <summary>Named as the story or its text.</summary>
    Story = 1 << 9,

    /// <summary>The summary under a headline.</summary>
    Lead = 1 << 10,

    /// <summary>The page's main landmark.</summary>
    Main = 1 << 11,

    Title = 1 << 12,

    /// <summary>Out of place in a story, though a list or a shop may consist of it: offers, ratings, search results.</summary>
    Promotion = 1 << 13,

    /// <summary>Hidden by an attribute, which a script may take away.</summary>
    Collapsed = 1 << 14,

    /// <summary>Hidden from screen readers, as icons and repeated text are.</summary>
    Decoration = 1 << 15,

    /// <summary>What a site puts around the content of every kind of page.</summary>
    Frame = Navigation | Boilerplate | Decoration | Comments,

    Clutter = Frame | Promotion | Teaser | Metadata | Caption | Widget,
}
