using ScriptCrawler.Authoring.Planning;
using static ScriptCrawler.Host.Tests.Authoring.Shop;

namespace ScriptCrawler.Host.Tests.Authoring;

public sealed class ListTests : PlanTest
{
    [Fact]
    public async Task Cards_give_the_fields_that_differ_and_a_missing_value_shifts_nothing()
    {
        var plan = await PlanAsync(List(0, 4));
        Assert.Equal("title url price maker image", NamesOf(plan));
        Assert.Equal(
            ["Amber Kettle|/p/0|#1.50|Works A|/img/0.jpg", "Birch Tray|/p/1||Works B|/img/1.jpg"],
            RowsOf(plan, "title", "url", "price", "maker", "image")[..2]);
        Assert.Contains("""page.Css("li.product")""", ScriptOf(plan));
        Assert.DoesNotMatch("css-|nth-", ScriptOf(plan));
    }

    [Fact]
    public async Task Cards_in_the_rows_of_a_grid_are_one_list()
    {
        var plan = await PlanAsync(Page(Each(3, row => $"<div class=row><ul>{Each(3, Card, 3 * row)}</ul></div>")));
        Assert.Equal(Names[..9], RowsOf(plan, "title"));
    }

    [Theory]
    [InlineData("th")]
    [InlineData("td")]
    public async Task A_table_is_named_by_its_header_which_is_no_row(string cell)
    {
        var plan = await PlanAsync(Page($"<table><tr><{cell}>Town<{cell}>Postcode<{cell}>People living there"
            + Each(6, row => $"<tr><td><a href=/t/{row}>{Names[row]}</a><td>0{row}123<td>{(row == 2 ? "" : $"{row + 1},200")}") + "</table>"));
        Assert.Equal("town url postcode people_living_there", NamesOf(plan));
        Assert.Equal(["Amber Kettle|00123|#1200", "Birch Tray|01123|#2200", "Copper Ladle|02123|"], RowsOf(plan, "town", "postcode", "people_living_there")[..3]);
        Assert.Equal(6, plan.Records.Count);
    }

    [Theory]
    [InlineData("<dt>{0}</dt>", "<dd>{0}</dd>")]
    [InlineData("<h3>{0}</h3>", "<p>{0}</p>")]
    public async Task A_run_of_siblings_is_a_record_and_never_takes_from_the_next(string head, string tail)
    {
        var plan = await PlanAsync(Page("<dl>" + Each(7, row => head.Replace("{0}", $"<a href=/w/{row}>{Names[row]}</a>")
            + (row == 2 ? "" : tail.Replace("{0}", $"Meaning of {(char)('a' + row)}"))) + "</dl>"));
        Assert.Equal(["Birch Tray|Meaning of b", "Copper Ladle|", "Dune Bowl|Meaning of d"], RowsOf(plan, "title", plan.Fields[^1].Name)[1..4]);
    }

    [Fact]
    public async Task A_value_is_found_by_its_label_wherever_that_stands()
    {
        var plan = await PlanAsync(Page(Each(6, row =>
            $"<div class=job><h2>{Names[row]}</h2><ul>{(row % 3 == 0 ? "" : $"<li>Town: Place {(char)('A' + row)}")}<li>Hours: {20 + row}</ul></div>")));
        Assert.Equal(["|#20", "Place B|#21"], RowsOf(plan, "town", "hours")[..2]);
    }

    [Fact]
    public async Task Columns_that_mostly_agree_are_both_kept()
    {
        var plan = await PlanAsync(Page("<table><tr><th>Thing<th>2023<th>2024" + Each(8, row => $"<tr><td>{Names[row]}<td>{row}<td>{Math.Max(row, 1)}") + "</table>"));
        Assert.Equal("Amber Kettle|#0|#1", RowsOf(plan, "thing", "2023", "2024")[0]);
    }

    [Fact]
    public async Task Merged_cells_are_filled_in_and_dividers_and_totals_are_no_rows()
    {
        var plan = await PlanAsync(Page("<table><tr><th>Shelf<th>Thing<th>Postcode<th>Cost<tr><td colspan=4>Upstairs" + Each(6, row =>
            $"<tr>{(row % 2 == 0 ? $"<td rowspan=2>Shelf {(char)('A' + row)}" : "")}<td>{Names[row]}<td>1200{row}<td>{row}.5") + "<tr><td colspan=3>Total<td>18</table>"));
        Assert.Equal(["Shelf A|Amber Kettle|12000|#0.5", "Shelf A|Birch Tray|12001|#1.5"], RowsOf(plan, "shelf", "thing", "postcode", "cost")[..2]);
        Assert.Equal(6, plan.Records.Count);
    }

    [Theory]
    [InlineData("<span>{1}</span>")]
    [InlineData("<strong>{0}:</strong> {1}<br>")]
    [InlineData("{0}: {1}<br>")]
    [InlineData("<p><b>It's \"{0}\":</b> {1}</p>")]
    public async Task Values_with_no_class_keep_their_columns_when_the_first_is_missing(string part)
    {
        string Part(string label, string value) => part.Replace("{0}", label).Replace("{1}", value);
        var plan = await PlanAsync(Page(Each(8, row => $"<div class=card><h3>{Names[row]}</h3>"
            + $"{(row % 4 == 1 ? "" : Part("Maker", $"Works {(char)('A' + row)}"))}{Part("Day", $"2024-02-1{row}")}{Part("Cost", $"${row}.25")}</div>")));
        Assert.Equal(["Amber Kettle|Works A|2024-02-10|#0.25", "Birch Tray||2024-02-11|#1.25"], RowsOf(plan, [.. plan.Fields.Select(field => field.Name)])[..2]);
    }

    [Fact]
    public async Task Entries_under_several_headings_are_one_list_and_each_knows_its_heading()
    {
        var plan = await PlanAsync(Page(Each(3, group => $"<h2>Room {(char)('A' + group)}</h2><ul>{Each(4, row => $"<li><a href=/{row}>{Names[row]}</a> <time>2024-03-1{row % 9}</time>", 4 * group)}</ul>")));
        Assert.Equal(Names.Select((name, row) => $"{name}|Room {(char)('A' + (row / 4))}"), RowsOf(plan, "title", "group"));
    }

    [Fact]
    public async Task A_sale_gives_the_new_price_and_late_images_their_real_sources()
    {
        var plan = await PlanAsync(Page(Each(6, row => $"<div class=card>{(row < 2 ? $"<img src=/{row}.jpg>" : $"<img class=lazy src=/blank.gif data-src=/{row}.jpg>")}"
            + $"<h2>{Names[row]}</h2><p class=price>{(row == 2 ? "<del>$9.00</del> <ins>$2.50</ins>" : $"${row}.50")}</p></div>")));
        Assert.Equal(["#1.50|/1.jpg", "#2.50|/2.jpg"], RowsOf(plan, "price", "image")[1..3]);
    }

    [Fact]
    public async Task Classes_that_are_generated_anew_for_each_page_are_not_used()
    {
        string Cards(int from, string hash) => Page("<div>" + Each(4, row =>
            $"<div class=Card_root__{hash}><a class=Card_title__{hash} href=/{row}>{Names[row]}</a><div class=css-{hash}>${row}.50</div></div>", from) + "</div><a rel=next href=/2>Next</a>");
        Site["/2"] = Reply.Html(Cards(4, "a7Bq2"));
        var plan = await PlanAsync(Cards(0, "1x9zk"));
        Assert.Equal("Heather Cloth|/7|#7.50", RowsOf(plan, "title", "url", "price")[^1]);
        Assert.DoesNotMatch("1x9zk|a7Bq2", ScriptOf(plan));
    }

    [Fact]
    public async Task Two_cards_are_a_list_and_a_next_page_that_repeats_them_is_not_followed()
    {
        Site["/2"] = Reply.Html(List(2, 2, "/3"));
        var plan = await PlanAsync(List(2, 2, "/2"));
        Assert.Equal(Names[2..4], RowsOf(plan, "title"));
        Assert.Null(plan.Paging);
    }

    [Fact]
    public async Task A_title_that_is_cut_short_is_taken_from_its_attribute()
    {
        var plan = await PlanAsync(Page(Each(5, row => $"<article><h3><a href=/b/{row} title='{Names[row]} and more'>{Names[row]} ...</a></h3><p class=price>${row}.25</p></article>")));
        Assert.Equal("Amber Kettle and more", RowsOf(plan, "title")[0]);
    }

    [Theory]
    [InlineData("de", "1.299,00 €;12,50 €;3 €", "#1299.00;#12.50;#3")]
    [InlineData("en", "4.125;4.5;3.25", "#4.125;#4.5;#3.25")]
    [InlineData("en", "1 reply;2 replies;30 replies", "#1;#2;#30")]
    [InlineData("en", "$5;€6;$7", "$5;€6;$7")]
    [InlineData("en", "$5;Sold out;$7", "$5;Sold out;$7")]
    [InlineData("en", "5 kg;300 g;2 kg", "5 kg;300 g;2 kg")]
    [InlineData("en", "1.2k;3.4k;5k", "1.2k;3.4k;5k")]
    [InlineData("en", "$5 - $6;$7 - $8;$1 - $2", "$5 - $6;$7 - $8;$1 - $2")]
    [InlineData("en", "2 days ago;3 days ago;4 days ago", "2 days ago;3 days ago;4 days ago")]
    [InlineData("en", "Posted May 4, 2020;Posted June 5, 2020;Posted July 6, 2021", "2020-05-04;2020-06-05;2021-07-06")]
    [InlineData("pt-BR", "3 de março de 2020;4 de maio de 2020;5 de julho de 2021", "2020-03-03;2020-05-04;2021-07-05")]
    [InlineData("en", "03/04/2020;25/04/2020;01/05/2020", "2020-04-03;2020-04-25;2020-05-01")]
    [InlineData("en", "03/04/2020;05/04/2020;01/05/2020", "03/04/2020;05/04/2020;01/05/2020")]
    public async Task A_field_is_a_number_or_a_date_only_where_every_value_agrees(string language, string shown, string expected)
    {
        var values = shown.Split(';');
        var plan = await PlanAsync(Page(Each(3, row => $"<div class=entry><h2><a href=/{row}>{Names[row]}</a></h2><p class=fact>{values[row]}</p></div>"), language: language));
        Assert.Equal(expected.Split(';'), RowsOf(plan, plan.Fields[2].Name));
    }

    [Fact]
    public async Task The_next_page_has_its_say_on_selectors_and_types()
    {
        string Rows(int from, string mark, string price) => Page($"<div id=first-{mark}>" + Each(4, row =>
            $"<div class='{mark} thing'><h2 class={mark}>{Names[row]}</h2><i class='{mark} cost'>{price}{row}</i></div>", from) + "</div><a rel=next href=/2>Next</a>");
        Site["/2"] = Reply.Html(Rows(4, "z", "€"));
        var plan = await PlanAsync(Rows(0, "y", "$"));
        Assert.Equal(Names[..8], RowsOf(plan, "title"));
        Assert.Equal(["$3", "€4"], RowsOf(plan, "price")[3..5]);
    }

    [Fact]
    public async Task A_blog_goes_on_to_its_older_posts()
    {
        Site["/page/2/"] = Reply.Html(List(4, 4));
        var plan = await PlanAsync(Page($"<ul>{Each(4, Card)}</ul><div class=nav-previous><a href=/page/2/>← Older posts</a></div>"));
        Assert.Equal(Names[..8], RowsOf(plan, "title"));
    }

    [Fact]
    public async Task The_other_lists_are_offered_and_can_be_taken()
    {
        Site["/"] = Reply.Html(List(0, 6));
        var lists = (await ProposeAsync()).Lists;
        var number = 1 + lists.ToList().FindIndex(list => list.Titles.First() == "Old thing a");
        Assert.True(number > 1);
        Assert.Equal("Old thing d", RowsOf((await ProposeAsync(new Wishes([], List: number))).Plan!, "title")[^1]);
    }

    [Fact]
    public async Task Examples_choose_the_fields_and_one_outside_the_list_goes_into_every_row()
    {
        var plan = await PlanAsync(List(0, 4).Replace("Works B", "Kitchen Works"), "cost=3.50", "link=/p/2", "what=amber kettle", "section=Kitchen");
        Assert.Equal("cost link what section", NamesOf(plan));
        Assert.Equal("#4.50|/p/3|Dune Bowl|Kitchen", RowsOf(plan, "cost", "link", "what", "section")[^1]);
    }

    [Fact]
    public async Task An_example_chooses_its_own_list() =>
        Assert.Equal(["Old thing a", "Old thing b", "Old thing c", "Old thing d"], RowsOf(await PlanAsync(List(0, 6), "name=Old thing c"), "name"));

    [Fact]
    public async Task Values_stay_with_their_records_whichever_are_missing()
    {
        var random = new Random(14);
        string[] parts = ["colour", "origin", "finish"];
        for (var round = 0; round < 25; round++)
        {
            var (tag, isLabelled) = (random.GetItems(["div", "span", "p"], 1)[0], random.Next(2) == 0);
            var rows = Names.Select((_, row) => parts.Select(part => row < 6 || random.Next(3) > 0 ? $"{part[^3..]}{(char)('a' + row)}{(char)('a' + random.Next(26))}" : "").ToArray()).ToArray();
            random.Shuffle(rows);
            string Part(int row, int part) => rows[row][part] == "" ? ""
                : isLabelled ? $"<{tag}><b>{parts[part]}:</b> {rows[row][part]}</{tag}>" : $"<{tag} class='{parts[part]} x{random.Next(1000, 9999)}'>{rows[row][part]}</{tag}>";
            var plan = await PlanAsync(Page(Each(rows.Length, row => $"<section><h2>{Names[row]}</h2>{Each(parts.Length, part => Part(row, part))}</section>")));
            Assert.Equal(rows.Select(row => string.Join('|', row)), RowsOf(plan, parts));
        }
    }

    [Fact]
    public async Task No_tag_soup_makes_it_throw()
    {
        var random = new Random(15);
        string[] pieces =
        [
            "<ul>", "<li>", "<table>", "<tr>", "<td>", "<th>", "<dl>", "<dt>", "<dd>", "<div class=a>", "<div class='1 \\'>", "</div>", "<a href=/x>", "</a>", "<img src=/i.png>",
            "<h1>", "<h2>", "</h2>", "<p>", "<x:y>", "<time datetime=2020-01-02>", "<svg>", "<template>", "Label:", "$1.50", "3/4/2020", "word", "’'\"", "<td colspan=9>",
        ];
        var planned = 0;
        for (var round = 0; round < 150; round++)
        {
            var record = random.GetItems(pieces, random.Next(2, 12));
            Site["/"] = Reply.Html(Each(random.Next(1, 9), row => string.Concat(record.Select(piece => random.Next(8) == 0 ? random.GetItems(pieces, 1)[0] : piece + Names[row]))));
            if ((await ProposeAsync()).Plan is { } plan)
            {
                Assert.Equal(plan.Records.Count, plan.Items.Count());
                planned++;
            }
        }
        Assert.InRange(planned, 20, 150);
    }
}
