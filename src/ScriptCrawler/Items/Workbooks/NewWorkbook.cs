using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace ScriptCrawler.Items.Workbooks;

internal static class NewWorkbook
{
    public const string SheetName = "items";

    public static string NameOfSheet(int number) => number == 1 ? SheetName : $"{SheetName} {number}";

    public static async Task WriteAsync(Stream output, SheetTable table, int maxRows)
    {
        var options = new SpreadCheetahOptions { PreserveStringWhitespace = true, WriteCellReferenceAttributes = true, DocumentProperties = null };
        await using var workbook = await Spreadsheet.CreateNewAsync(output, options);
        var bold = workbook.AddStyle(new Style { Font = { Bold = true } });
        var sheets = 0;
        await StartSheetAsync();
        foreach (var row in table.Rows())
        {
            if (workbook.NextRowNumber > maxRows)
            {
                await StartSheetAsync();
            }
            await workbook.AddRowAsync(Array.ConvertAll(row, CellFor));
        }
        await workbook.FinishAsync();

        async Task StartSheetAsync()
        {
            await workbook.StartWorksheetAsync(NameOfSheet(++sheets), new WorksheetOptions { FrozenRows = 1 });
            await workbook.AddHeaderRowAsync(table.Headers, bold);
        }
    }

    private static DataCell CellFor(object? value) => value switch
    {
        bool truth => new DataCell(truth),
        long whole => new DataCell(whole),
        double real => new DataCell(real),
        _ => new DataCell((string?)value),
    };
}
