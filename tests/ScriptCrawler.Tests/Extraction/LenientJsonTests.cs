using System.Text.Json;
using System.Text.Json.Nodes;
using CsCheck;
using ScriptCrawler.Extraction;
using ScriptCrawler.Extraction.Json;
using ScriptCrawler.Extraction.Structured;
using ScriptCrawler.Web;
using static ScriptCrawler.Tests.Selectors.Pages;

namespace ScriptCrawler.Tests.Extraction;

public class LenientJsonTests
{
    private static readonly Gen<JsonNode> Scalars = Gen.OneOf(
        Gen.String[Gen.Char["ab \"'\\/,:{}[]*`$\né<"], 0, 8].Select(text => (JsonNode)text),
        Gen.Int[-99_999, 99_999].Select(cents => (JsonNode)(cents / 100m)),
        Gen.Bool.Select(value => (JsonNode)value),
        Gen.Const(() => (JsonNode)null));

    private static readonly Gen<JsonNode> Data = Containers(Gen.OneOf(Scalars, Containers(Gen.OneOf(Scalars, Containers(Scalars)))));

    [Theory]
    [InlineData("\uFEFF [1];")]
    [InlineData("jQuery1.done([1]);")]
    [InlineData("([1,])")]
    [InlineData("/* list */ [1] // end")]
    public void What_is_around_a_value_is_passed_over(string text) => Assert.Equal("[1]", text.ParseJson().Text("$"));

    [Theory]
    [InlineData("<html>Sorry</html>", "a value should come at character 1, not <html>Sorry</html>")]
    [InlineData("not json", "a value should come at character 1, not not json")]
    [InlineData("{not json}", "\":\" should come at character 6, not json}")]
    [InlineData("{\"a\": [1, 2", "it ends where \"]\" should follow")]
    [InlineData("[1] [2]", "the end should come at character 5, not [2]")]
    public void Text_that_is_no_JSON_is_an_error_with_its_place(string text, string fault) =>
        Assert.StartsWith($"The text is not JSON: {fault}.", Assert.Throws<JsonException>(() => text.ParseJson()).Message);

    [Fact]
    public void Blank_text_gives_null() => Assert.All([null, "", " \n", "null"], text => Assert.Null(text.ParseJson()));

    [Fact]
    public void Every_reader_gives_back_any_data_however_it_is_quoted() => Data.Select(Gen.Char["'\""], OneOf("", " ", "\r\n\t", "/* ] */", " // }\n")).ForAll(sample =>
    {
        var (data, text) = (sample.Item1, Write(sample.Item1, sample.Item2, sample.Item3));
        var page = Load($"<script>var x = {text}, y = JSON.parse({Write(data.ToJsonString(), sample.Item2)})</script>").Tree;
        JsonNode[] read = [text.ParseJson(), new BrokenJsonReader(text).ReadWhole(), ScriptDataReader.Find(page, "x"), ScriptDataReader.Find(page, "y")];

        Assert.All(read, value => Assert.True(JsonNode.DeepEquals(data, value), text));
    });

    [Fact]
    public void Unescaped_quotes_among_words_stay_in_the_text() =>
        OneOf("tea", "\"cup\"", "5\"", "it's", "so,", "\"a b\"").Array[1, 6].Select(words => string.Join(' ', words)).ForAll(text =>
            Assert.Equal([text, "z"], new BrokenJsonReader($$"""{"a": "{{text}}", "b": "z"}""").ReadWhole().Items("*").Select(value => (string)value)));

    [Fact]
    public void Any_script_gives_data_or_a_clear_error() =>
        Soup("x", "x=", "a.", "x:", "=", "{", "}", "[", "]", "(", ")", ",", ";", ":", "'", "\"", "`", "${", "/", "//", "/*", "\\", "\n", " ", "1", "1n", "08", "-", "!", "+", "'s'", "JSON.parse(", "<!--", "-->", "@", "...").ForAll(
            script =>
            {
                var tree = Load($"<script>{script}</script>").Tree;
                MayThrow<JsonException>(() => script.ParseJson()?.ToJsonString());
                MayThrow<PageException>(() => ScriptDataReader.Find(tree, "x")?.ToJsonString());
                Assert.All(ScriptDataReader.All(tree, withScalars: true), found => Assert.True(JsonNode.DeepEquals(found.Value, ScriptDataReader.Find(tree, found.Name))));
                Assert.All(JsonLdReader.Read(Load($"<script type=application/ld+json>{script}</script>").Tree), found => Assert.IsType<JsonObject>(found));
            },
            cases: 2000);

    [Fact]
    public void Paths_match_what_the_librarys_own_walk_matches() =>
        Data.Select(Soup(".a", ".b", "..a", ".*", "..*", "[0]", "[-1]", "[1:]", "[::-1]", "[-9:2:2]", "[2:0:-1]", "[::0]", "[0,'a',0]", "[?@.a]", "[?@ > 0.5]", "..[?@.b != $.a]").Where(path => path.Length < 20)).ForAll(sample =>
            Assert.Equal(Json.Path.JsonPath.Parse("$" + sample.Item2).Evaluate(sample.Item1).Matches.Select(match => match.Value), PathQuery.Compile(sample.Item2).Run(sample.Item1), ReferenceEqualityComparer.Instance));

    [Fact]
    public void Any_path_runs_or_is_a_clear_error() =>
        Data.Select(Soup("a", "$", "@", ".", "*", "[", "[?", "]", "(", ")", "'", "'a'", "1", "-", ":", ",", " ", "==", "<", "!", "&&", "length(@)", "match(@,", "\\")).ForAll(sample =>
            MayThrow<ArgumentException>(() => sample.Item1.Items(sample.Item2)));

    [Fact]
    public void Any_markup_gives_things_that_are_found_again_by_type() =>
        Soup("<p itemscope itemtype=T>", "<b id=a itemprop=p itemscope itemtype=T itemref='a b'>", "<i id=b itemprop='p @id'>", "<u typeof=T property=p resource=#a>", "<u property=@type>", "</p>", "</b>", "</i>", "</u>", "T").ForAll(markup =>
        {
            var outermost = StructuredData.Read(Load(markup), null).Count(thing => thing.Text("@type") == "T");

            Assert.InRange(StructuredData.Read(Load(markup), "T").Count, Math.Min(outermost, 1), int.MaxValue);
        });

    private static void MayThrow<T>(Func<object> read) where T : Exception
    {
        var error = Record.Exception(read);
        Assert.True(error is null || error.GetType() == typeof(T), error?.ToString());
    }

    private static Gen<string> OneOf(params string[] texts) => Gen.Int[0, texts.Length - 1].Select(index => texts[index]);

    private static Gen<string> Soup(params string[] parts) => OneOf(parts).Array[0, 12].Select(string.Concat);

    private static Gen<JsonNode> Containers(Gen<JsonNode> values) => Gen.OneOf(
        values.Array[0, 3].Select(elements => (JsonNode)new JsonArray(elements)),
        OneOf("a", "b", "c d", "\"'").Select(values).Array[0, 3]
            .Select(fields => (JsonNode)new JsonObject(fields.DistinctBy(field => field.Item1).Select(field => KeyValuePair.Create(field.Item1, field.Item2)))));

    /// <summary>As JavaScript, with bare keys and trailing commas, and the gap around every mark.</summary>
    private static string Write(JsonNode node, char quote, string gap = "") => node switch
    {
        JsonObject fields => string.Join(gap, fields.SelectMany(field => new[] { field.Key.Length == 1 ? field.Key : Write(field.Key, quote), ":", Write(field.Value, quote, gap), "," }).Prepend("{").Append("}")),
        JsonArray array => $"[{gap}{string.Join($"{gap},{gap}", array.Select(element => Write(element, quote, gap)))}{gap}]",
        _ when node?.GetValueKind() == JsonValueKind.String =>
            quote + node.ToString().Replace("\\", "\\\\").Replace($"{quote}", $"\\{quote}").Replace("\n", "\\n").Replace("<", "\\u003c") + quote,
        _ => node?.ToJsonString() ?? "null",
    };
}
