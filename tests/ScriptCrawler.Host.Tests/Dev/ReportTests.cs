using ScriptCrawler.Cli.Dev.Reports;
using ScriptCrawler.Hosting.Sampling;
using ScriptCrawler.Items;

namespace ScriptCrawler.Host.Tests.Dev;

public sealed class ReportTests
{
    [Fact]
    public void The_order_of_items_and_of_fields_is_no_change() =>
        Assert.True(Compare([new { a = 1, b = 2 }, new { a = 3, b = 4 }], [new { b = 4, a = 3 }, new { a = 1, b = 2 }]).IsEmpty);

    [Fact]
    public void A_repeated_item_and_a_number_that_became_text_are_changes()
    {
        Assert.Equal("1 added", Compare([new { a = 1 }], [new { a = 1 }, new { a = 1 }]).ToString());
        Assert.Equal("1 changed", Compare([new { a = 1 }], [new { a = "1" }]).ToString());
    }

    [Fact]
    public void A_changed_item_is_compared_with_the_one_most_like_it()
    {
        var changes = Compare([new { id = 1, by = new { name = "x" } }, new { id = 2, by = new { name = "y" } }], [new { id = 2, by = new { name = "z" } }]);

        Assert.Equal("1 changed, 1 removed", changes.ToString());
        var field = Assert.Single(changes.Changed[0]);
        Assert.Equal(("by.name", "y", "z"), (field.Name, field.Before?.Text, field.After?.Text));
    }

    [Theory]
    [InlineData("short", "short")]
    [InlineData("a long text", "a long…")]
    [InlineData("日本語の本", "日本語…")]
    [InlineData("a\nb\e", @"a\nb")]
    public void A_cell_is_one_line_of_at_most_its_width(string text, string expected) => Assert.Equal(expected, Cells.Fit(text, 7));

    [Fact]
    public void A_difference_far_into_a_text_or_in_an_invisible_character_is_shown()
    {
        var start = new string('x', 5000);

        var (before, after) = Cells.Contrast(new FieldValue(start + "1 kg", true), new FieldValue(start + "1\u00a0kg", true), 40);

        Assert.EndsWith("x1 kg\"", before);
        Assert.EndsWith("x1\\u00a0kg\"", after);
    }

    private static ItemChanges Compare(object[] before, object[] after) => new(ItemsOf(before), ItemsOf(after), []);

    private static PageItem[] ItemsOf(object[] values) => Array.ConvertAll(values, value => new PageItem("page", Item.From(value)));
}
