using System.Buffers;
using System.Text.Json;
using Parquet;
using Parquet.Schema;
using ScriptCrawler.Items.Writers;

namespace ScriptCrawler.Items.Columnar;

/// <summary>One column's values for the row group that is being filled.</summary>
internal abstract class ParquetColumn
{
    // Parquet's definition levels say how much of a value is there. In a list: no list, an empty one, a null member, a member.
    private const int Null = 0;
    private const int EmptyList = 1;
    private const int NullMember = 2;
    private readonly ArrayBufferWriter<int> definitions = new();
    private readonly ArrayBufferWriter<int>? repetitions;

    private ParquetColumn(string name, bool isList, Func<string, DataField> fieldNamed)
    {
        Data = fieldNamed(isList ? ListField.ElementName : name);
        Field = isList ? new ListField(name, Data) : Data;
        repetitions = isList ? new() : null;
    }

    public Field Field { get; }

    private DataField Data { get; }

    /// <summary>How many of the group's rows it has.</summary>
    private int Rows { get; set; }

    public static ParquetColumn Of(string name, ColumnType type) => type.Kind switch
    {
        ValueKinds.Boolean => new Typed<bool>(name, type, Plain<bool>, value => value.GetBoolean()),
        ValueKinds.Whole => new Typed<long>(name, type, Plain<long>, value => value.GetInt64()),
        ValueKinds.Real => new Typed<double>(name, type, Plain<double>, value => value.GetDouble()),
        ValueKinds.Date => new Typed<DateTime>(name, type, Time(DateTimeFormat.Date, isUtc: true), AsWritten),
        ValueKinds.LocalTime => new Typed<DateTime>(name, type, Time(DateTimeFormat.Timestamp, isUtc: false), AsWritten),
        ValueKinds.Instant => new Typed<DateTime>(name, type, Time(DateTimeFormat.Timestamp, isUtc: true), value => value.GetDateTimeOffset().UtcDateTime),
        _ => new Typed<ReadOnlyMemory<char>>(name, type, Plain<string>, value => Columns.TextOf(value).AsMemory()),
    };

    /// <param name="row">Its place in the group. The rows that were passed over are null.</param>
    public void Add(int row, JsonElement value)
    {
        FillUpTo(row);
        Rows++;
        if (value.ValueKind == JsonValueKind.Null || repetitions is null)
        {
            AddOne(value, Null, repetition: 0);
        }
        else if (value.GetArrayLength() == 0)
        {
            AddLevels(EmptyList, repetition: 0);
        }
        else
        {
            foreach (var (place, member) in value.EnumerateArray().Index())
            {
                AddOne(member, NullMember, repetition: place == 0 ? 0 : 1);
            }
        }
    }

    /// <summary>Writes the group's values, and forgets them.</summary>
    public async Task WriteAsync(ParquetRowGroupWriter group, int rows)
    {
        FillUpTo(rows);
        await WriteValuesAsync(group, definitions.WrittenMemory, repetitions?.WrittenMemory);
        definitions.Clear();
        repetitions?.Clear();
        Rows = 0;
    }

    protected abstract void AddValue(JsonElement value);

    protected abstract Task WriteValuesAsync(ParquetRowGroupWriter group, ReadOnlyMemory<int> definitionLevels, ReadOnlyMemory<int>? repetitionLevels);

    private static DataField<T> Plain<T>(string name) => new(name, nullable: true);

    private static Func<string, DataField> Time(DateTimeFormat format, bool isUtc) =>
        name => new DateTimeDataField(name, format, isUtc, DateTimeTimeUnit.Micros, isNullable: true);

    // Marked as UTC, so that the machine's zone is not applied to it.
    private static DateTime AsWritten(JsonElement value) => DateTime.SpecifyKind(value.GetDateTime(), DateTimeKind.Utc);

    private void FillUpTo(int row)
    {
        for (; Rows < row; Rows++)
        {
            AddLevels(Null, repetition: 0);
        }
    }

    private void AddOne(JsonElement value, int levelOfNull, int repetition)
    {
        var isNull = value.ValueKind == JsonValueKind.Null;
        AddLevels(isNull ? levelOfNull : Data.MaxDefinitionLevel, repetition);
        if (!isNull)
        {
            AddValue(value);
        }
    }

    private void AddLevels(int definition, int repetition)
    {
        definitions.Write([definition]);
        repetitions?.Write([repetition]);
    }

    private sealed class Typed<T>(string name, ColumnType type, Func<string, DataField> fieldNamed, Func<JsonElement, T> read)
        : ParquetColumn(name, type.IsList, fieldNamed)
        where T : struct
    {
        private readonly ArrayBufferWriter<T> values = new();

        protected override void AddValue(JsonElement value) => values.Write([read(value)]);

        protected override async Task WriteValuesAsync(ParquetRowGroupWriter group, ReadOnlyMemory<int> definitionLevels, ReadOnlyMemory<int>? repetitionLevels)
        {
            await group.WriteAllPartsAsync(Data, values.WrittenMemory, definitionLevels, repetitionLevels, CancellationToken.None);
            values.Clear();
        }
    }
}
