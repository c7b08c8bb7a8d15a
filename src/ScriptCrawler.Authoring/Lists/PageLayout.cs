using System.Numerics;
using System.Runtime.CompilerServices;
using ScriptCrawler.Authoring.Selecting;
using ScriptCrawler.Selectors.Trees;

namespace ScriptCrawler.Authoring.Lists;

/// <summary>What is asked of a page's elements again and again, worked out in one pass.</summary>
internal sealed class PageLayout
{
    private static readonly ConditionalWeakTable<Tree, PageLayout> Known = [];
    private readonly int[] textLengths;
    private readonly int[] sizes;
    private readonly bool[] hasImage;

    // A small Bloom filter of the tags and classes inside each element.
    private readonly UInt128[] shapes;
    private readonly Dictionary<string, string[]> classLists = [];

    private PageLayout(Tree tree)
    {
        Tree = tree;
        var count = tree.End(Tree.Document);
        (textLengths, sizes, hasImage, shapes) = (new int[count], new int[count], new bool[count], new UInt128[count]);
        for (var node = count - 1; node > Tree.Document; node--)
        {
            var parent = tree.Parent(node);
            if (tree.Kind(node) == NodeKind.Text)
            {
                textLengths[parent] += LengthOf(tree.Peek(node));
            }
            else if (tree.IsElement(node))
            {
                AddTo(parent, node);
            }
        }
    }

    public Tree Tree { get; }

    public static PageLayout Of(Tree tree) => Known.GetValue(tree, _ => new PageLayout(tree));

    /// <summary>Characters other than white space. One of a script that writes whole syllables counts twice.</summary>
    public static int LengthOf(ReadOnlySpan<char> text)
    {
        var length = 0;
        foreach (var letter in text)
        {
            length += char.IsWhiteSpace(letter) ? 0 : letter >= '\u3000' ? 2 : 1;
        }
        return length;
    }

    /// <summary>The length of the visible text inside the element.</summary>
    public int TextLength(int element) => textLengths[element];

    /// <summary>How many visible elements are inside it.</summary>
    public int Size(int element) => sizes[element];

    public bool ShowsAnything(int element) => textLengths[element] > 0 || hasImage[element];

    /// <summary>Whether a reader sees nothing of it, or only a control.</summary>
    public bool IsLeftOut(int element) => VisibleText.IsHidden(Tree, element) || Tree.HtmlTag(element) is Tag.Select or Tag.Textarea || Tree.Name(element) == "svg";

    public bool IsStyledAway(int element) =>
        Tree.Attribute(element, "style")?.Replace(" ", "", StringComparison.Ordinal).Contains("display:none", StringComparison.OrdinalIgnoreCase) == true;

    public string[] Classes(int element)
    {
        var attribute = Tree.FindAttribute(element, "class");
        if (attribute == Tree.None)
        {
            return [];
        }
        var lookup = classLists.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!lookup.TryGetValue(Tree.Peek(attribute), out var names))
        {
            var written = Tree.StringValue(attribute);
            classLists[written] = names = [.. AsciiSpace.Words(written).Distinct()];
        }
        return names;
    }

    /// <summary>The words of its id and classes.</summary>
    public IEnumerable<string> NameWords(int element) => Classes(element).Append(Tree.Attribute(element, "id") ?? "").SelectMany(Words.Of);

    /// <summary>Whether two elements hold much the same tags and classes.</summary>
    public bool AreAlike(int first, int second) => Tree.Key(first) == Tree.Key(second)
        && (int)UInt128.PopCount(shapes[first] & shapes[second]) * 10 >= (int)UInt128.PopCount(shapes[first] | shapes[second]) * 6;

    private void AddTo(int parent, int element)
    {
        if (IsLeftOut(element))
        {
            (textLengths[element], hasImage[element]) = (0, false);
            return;
        }
        hasImage[element] |= Tree.HtmlTag(element) == Tag.Img;
        textLengths[parent] += textLengths[element];
        sizes[parent] += sizes[element] + 1;
        hasImage[parent] |= hasImage[element];

        // Not string.GetHashCode, which differs from run to run.
        var hash = BitOperations.Crc32C(0, (uint)Tree.Key(element));
        foreach (var letter in (Classes(element) is [var first, ..] ? first : "").AsSpan())
        {
            hash = char.IsAsciiDigit(letter) ? hash : BitOperations.Crc32C(hash, letter);
        }
        shapes[parent] |= shapes[element] | (UInt128.One << (int)(hash % 127));
    }
}
