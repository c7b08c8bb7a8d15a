using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Extraction;

public class TableTests
{
    [Theory]
    [InlineData("<tr><th>B<th>A<tr><td> 1 <b>x</b><td>2<tr><tr><td>3", "B=1 x,A=2;B=3,A=")]
    [InlineData("<tr><th>A<th>B<th>C<tr><td rowspan=2>1<td colspan=2>2<tr><td>3<td>4", "A=1,B=2,C=2;A=1,B=3,C=4")]
    [InlineData("<tr><th colspan=3>Title<tr><th rowspan=2>Name<th colspan=2>Price<tr><th>Net<th>Gross<tr><th>a<td>1<td>2", "Name=a,Price / Net=1,Price / Gross=2")]
    [InlineData("<tr><td><th>A<th>A<th>A 2<tr><td>1<td>2<td>3<td>4<td>5", "Column 1=1,A=2,A 2=3,A 2 2=4,Column 5=5")]
    [InlineData("<tr><th>Size<td>1<tr><th>Age<td>2", "Column 1=Size,Column 2=1;Column 1=Age,Column 2=2")]
    [InlineData("<tfoot><tr><td>sum<thead><tr><td>A<tbody><tr><td>1<tr><th>A<tr><td>2", "A=1;A=2;A=sum")]
    [InlineData("<tr><th>A<tr><td><table><tr><th>x<tr><td>y</table>", "A=x y")]
    [InlineData("<tr><th>A<th>B<tr><td rowspan=0>1<td colspan=99999999999>2<tr><td colspan=-1 rowspan=65534>3<tbody><tr><td>4<td>5", "A=1,B=2;A=1,B=3;A=4,B=5")]
    [InlineData("", "")]
    public void Rows_are_keyed_by_the_header_in_column_order(string rows, string expected)
    {
        var table = FromHtml($"<div><table>{rows}</table></div>").Css("div").Table();

        Assert.Equal(expected, string.Join(';', table.Select(row => string.Join(',', row.Select(cell => $"{cell.Key}={cell.Value}")))));
    }

    [Fact]
    public void A_selected_tbody_stands_for_its_table()
    {
        Assert.Equal("1", FromHtml("<table><thead><tr><th>A<tbody><tr><td>1").XPath("//tbody").Table()[0]["A"]);
    }

    [Fact]
    public void A_missing_column_lists_the_columns()
    {
        var row = FromHtml("<table><tr><th>A<th>B<tr><td>1<td>2").Table()[0];

        Assert.Contains("\"A\", \"B\"", Assert.Throws<KeyNotFoundException>(() => row["C"]).Message);
    }
}
