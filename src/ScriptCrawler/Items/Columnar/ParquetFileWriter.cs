using System.Reflection;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;
using ScriptCrawler.Items.Writers;

namespace ScriptCrawler.Items.Columnar;

/// <summary>A Parquet file. The items are read twice: once for the columns and their types, and once to write them, a row group at a time.</summary>
internal sealed class ParquetFileWriter : FormatWriter
{
    // A file must have a column. This one stands in if no item has a field.
    private const string Placeholder = "(no fields)";
    private const int BytesInGroup = 4 << 20;
    private const int CellsInGroup = 1 << 19;
    private readonly ColumnLimit limit = new(16_384, "a Parquet output");

    public override void CheckLimits(IReadOnlyList<Item> items) => limit.Add(items);

    public override void Write(Stream output, IEnumerable<Item> items, Func<Stream>? openOld)
    {
        if (openOld is not null)
        {
            throw new InvalidDataException("a Parquet file is written once. Give each run a file of its own, and read them together as one table");
        }
        // The library is asynchronous, and a script's exporter may call this from the context that runs one thing at a time.
        Task.Run(() => WriteAsync(output, items)).GetAwaiter().GetResult();
    }

    private static async Task WriteAsync(Stream output, IEnumerable<Item> items)
    {
        var columns = ColumnsOf(items);
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(columns.Values.Select(column => column.Field)), output);
        var (rows, bytes) = (0, 0L);
        foreach (var item in items)
        {
            using (var document = item.Parse())
            {
                foreach (var field in document.RootElement.EnumerateObject())
                {
                    columns[field.Name].Add(rows, field.Value);
                }
            }
            (rows, bytes) = (rows + 1, bytes + item.Utf8.Length);
            if (bytes >= BytesInGroup || (long)rows * columns.Count >= CellsInGroup)
            {
                await WriteGroupAsync(writer, columns.Values, rows);
                (rows, bytes) = (0, 0);
            }
        }
        if (rows > 0)
        {
            await WriteGroupAsync(writer, columns.Values, rows);
        }
    }

    private static OrderedDictionary<string, ParquetColumn> ColumnsOf(IEnumerable<Item> items)
    {
        var types = new OrderedDictionary<string, ColumnType>();
        foreach (var item in items)
        {
            using var document = item.Parse();
            foreach (var field in document.RootElement.EnumerateObject())
            {
                var name = field.Name;
                (types.TryGetValue(name, out var known) ? known : types[name] = new ColumnType()).Add(field.Value);
            }
        }
        if (types.Count == 0)
        {
            types[Placeholder] = new ColumnType();
        }
        // A column needs a name.
        var forEmpty = "_";
        while (types.ContainsKey(forEmpty))
        {
            forEmpty += "_";
        }
        return new(types.Select(field => KeyValuePair.Create(field.Key, ParquetColumn.Of(field.Key == "" ? forEmpty : field.Key, field.Value))));
    }

    private static async Task WriteGroupAsync(ParquetWriter writer, IEnumerable<ParquetColumn> columns, int rows)
    {
        using var group = writer.CreateRowGroup();
        foreach (var column in columns)
        {
            await column.WriteAsync(group, rows);
        }
        RemoveTextBounds(group);
    }

    /// <summary>
    /// The library takes a text column's least and greatest value in UTF-16's order, where the format asks for UTF-8's.
    /// A reader that skips row groups by them would miss rows, and there is no option to leave them out.
    /// </summary>
    private static void RemoveTextBounds(ParquetRowGroupWriter group)
    {
        var metadata = typeof(ParquetRowGroupWriter).GetFields(BindingFlags.Instance | BindingFlags.NonPublic).Select(field => field.GetValue(group));
        foreach (var column in metadata.OfType<RowGroup>().SelectMany(rows => rows.Columns))
        {
            if (column.MetaData is { Type: Parquet.Meta.Type.BYTE_ARRAY, Statistics: { } bounds })
            {
                (bounds.Min, bounds.Max, bounds.MinValue, bounds.MaxValue) = (null, null, null, null);
            }
        }
    }
}
