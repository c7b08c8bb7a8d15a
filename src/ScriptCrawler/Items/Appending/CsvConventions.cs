using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using ScriptCrawler.Items.Writers;

namespace ScriptCrawler.Items.Appending;

/// <summary>How an existing CSV file writes numbers, dates and truth values, which a spreadsheet saves in its own country's way.</summary>
internal sealed partial class CsvConventions(string delimiter)
{
    private const int SampleCells = 500;
    private const int MaxSampleLength = 40;
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;
    private static readonly string[] DateFormats =
        ["dd.MM.yyyy", "d.M.yyyy", "dd/MM/yyyy", "d/M/yyyy", "MM/dd/yyyy", "M/d/yyyy", "yyyy/MM/dd", "yyyy/M/d", "dd-MM-yyyy", "d MMM yyyy", "dd MMM yyyy"];

    private readonly Dictionary<int, HashSet<string>> samples = [];
    private readonly Dictionary<int, bool> decimalCommas = [];
    private readonly Dictionary<int, string?> dateFormats = [];

    /// <summary>What had to be guessed, or could not be followed.</summary>
    public HashSet<string> Warnings { get; } = [];

    public void Sample(int column, string cell)
    {
        if (cell.Length <= MaxSampleLength && !string.IsNullOrWhiteSpace(cell) && SamplesOf(column) is { Count: < SampleCells } cells)
        {
            cells.Add(cell.Trim());
        }
    }

    public string Format(int column, string heading, JsonElement value)
    {
        var text = Columns.TextOf(value);
        return value.ValueKind switch
        {
            JsonValueKind.Number when text.Contains('.') && HasDecimalComma(column, heading) => text.Replace('.', ','),
            JsonValueKind.True or JsonValueKind.False when SamplesOf(column).FirstOrDefault(cell => bool.TryParse(cell, out _)) is { } old =>
                char.IsUpper(old[1]) ? text.ToUpperInvariant() : char.IsUpper(old[0]) ? value.GetBoolean().ToString() : text,
            JsonValueKind.String when IsoDate().IsMatch(text) => FormatDate(column, heading, text),
            _ => text,
        };
    }

    // Positive if more cells have a decimal comma than a decimal point. 1,234 and 1.234 could be either.
    private static int CommaVotes(IEnumerable<string> cells) => cells.Select(cell => DecimalNumber().Match(cell))
        .Where(match => match.Success && !MayBeThousands().IsMatch(match.Groups["number"].Value))
        .Sum(match => match.Groups["mark"].Value == "," ? 1 : -1);

    [GeneratedRegex(@"^[-+\s\p{Sc}]*(?<number>([0-9]+|[0-9]{1,3}((?<group>[.,'\s])[0-9]{3})+)(?!\k<group>)(?<mark>[.,])[0-9]+)([eE][-+]?[0-9]+)?[\s\p{Sc}\p{L}%]{0,4}$")]
    private static partial Regex DecimalNumber();

    [GeneratedRegex("^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex MayBeThousands();

    [GeneratedRegex("^[0-9]{4}-[0-9]{2}-[0-9]{2}($|[T ][0-9]{2}:)")]
    private static partial Regex IsoDate();

    private HashSet<string> SamplesOf(int column) => samples.TryGetValue(column, out var cells) ? cells : samples[column] = [];

    private bool HasDecimalComma(int column, string heading)
    {
        if (!decimalCommas.TryGetValue(column, out var hasComma))
        {
            var own = CommaVotes(SamplesOf(column));
            // Between commas, a decimal comma in another column is more likely scraped text than the file's convention.
            var votes = own != 0 || delimiter == "," ? own : CommaVotes(samples.Values.SelectMany(cells => cells));
            hasComma = decimalCommas[column] = votes > 0 || (votes == 0 && delimiter == ";");
            if (hasComma && own == 0 && (votes == 0 || delimiter != ";"))
            {
                Warnings.Add($"the numbers under \"{heading}\" were written with a decimal comma, which the file seems to use. No number in that column shows it for sure.");
            }
        }
        return hasComma;
    }

    private string FormatDate(int column, string heading, string iso)
    {
        if (!dateFormats.TryGetValue(column, out var format))
        {
            format = dateFormats[column] = DateFormatOf(column);
        }
        if (format is { Length: > 0 } && DateOnly.TryParseExact(iso, "yyyy-MM-dd", Invariant, DateTimeStyles.None, out var date))
        {
            return date.ToString(format, Invariant);
        }
        if (format is not null)
        {
            Warnings.Add($"the new dates under \"{heading}\" are written year first, as in 2024-01-31, and the old ones in another way.");
        }
        return iso;
    }

    // Null if the column has no dates, or has them as items do. Empty if their format is unknown, or if day and month could be swapped.
    private string? DateFormatOf(int column)
    {
        var dates = SamplesOf(column).Where(cell => cell.Any(char.IsAsciiDigit)).ToList();
        if (dates.Count == 0 || dates.Exists(IsoDate().IsMatch))
        {
            return null;
        }
        var fitting = Array.FindAll(DateFormats, format => dates.TrueForAll(cell =>
            DateOnly.TryParseExact(cell, format, Invariant, DateTimeStyles.None, out var date) && date.ToString(format, Invariant) == cell));
        return fitting.DistinctBy(format => format[0]).Count() == 1 ? fitting[0] : "";
    }
}
