using System.Collections;
using System.Dynamic;
using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using CsCheck;
using ScriptCrawler.Items;

namespace ScriptCrawler.Tests.Items;

public class ItemTests
{
    private enum Size
    {
        Small,
        Large,
    }

    [Fact]
    public void Fields_keep_their_names_and_order_with_a_base_type_first()
    {
        Assert.Equal("""{"zeta":1,"Alpha":"a"}""", Json(new { zeta = 1, Alpha = "a" }));
        Assert.Equal("""{"Id":7,"book_title":"T","Size":"Large"}""", Json(new Book("T", 7, Size.Large, "hidden")));
        Assert.Equal("""{"First":1,"Second":2,"Third":3,"Sum":6}""", Json(new Mixed()));
    }

    [Fact]
    public void Every_kind_of_dictionary_is_an_item()
    {
        dynamic expando = new ExpandoObject();
        expando.a = 1;
        object[] items =
        [
            expando, new Dictionary<string, int> { ["a"] = 1 }, new Hashtable { ["a"] = 1 }, new Dictionary<char, long> { ['a'] = 1 },
            new JsonObject { ["a"] = 1 }, JsonNode.Parse("""{ "a": 1 }"""), JsonElement.Parse("""{"a":0,"a":1}"""), Item.From(new { a = 1 }),
        ];
        Assert.All(items, item => Assert.Equal("""{"a":1}""", Json(item)));
    }

    [Fact]
    public void Values_are_written_the_same_under_any_culture()
    {
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");
        object?[] values =
        [
            -1.5, 2.50m, 0.1f, 1e30, ulong.MaxValue, BigInteger.Pow(10, 30), double.NaN, float.NegativeInfinity, JsonValue.Create(double.NaN), null, true,
            new DateTime(2024, 5, 1, 13, 2, 3, DateTimeKind.Utc), new DateTimeOffset(2024, 5, 1, 0, 0, 0, 500, TimeSpan.FromHours(2)), new DateOnly(2024, 5, 1),
            TimeSpan.FromMinutes(90), new Uri("http://a.example/%7E"), new byte[] { 1, 2 }, Regex.Match("a1", @"(\d)").Groups[1], (1, "b"),
        ];
        Assert.Equal(
            """{"values":[-1.5,2.50,0.1,1E+30,18446744073709551615,1000000000000000000000000000000,null,null,null,null,true,"""
            + "\"2024-05-01T13:02:03Z\",\"2024-05-01T00:00:00.5+02:00\",\"2024-05-01\",\"01:30:00\",\"http://a.example/%7E\",\"AQI=\",\"1\","
            + """{"Item1":1,"Item2":"b"}]}""",
            Json(new { values }));
    }

    [Fact]
    public void Text_is_written_as_itself_but_control_characters_are_escaped()
    {
        Assert.Equal("""{"t":"é笑😀<&>'\"\\\n\u001b\u007f\u009b\u2028"}""", Json(new { t = "é笑😀<&>'\"\\\n\e\x7F\x9B\u2028" }));
    }

    [Fact]
    public void Half_a_surrogate_pair_becomes_the_replacement_character()
    {
        Assert.Equal("{\"t\":\"a\uFFFD\"}", Json(new { t = "a😀"[..2] }));
        Assert.Equal("{\"t\":\"/a\uFFFD\"}", Json(JsonNode.Parse("""{"t":"\/a\ud83d"}""")));
    }

    [Fact]
    public void Any_text_comes_back_from_the_JSON_as_it_was()
    {
        Gen.String[Gen.Char['\0', '\u2100'], 0, 5000].ForAll(
            text => Assert.Equal(text, (string)Item.From(new Dictionary<string, string> { [text] = text }).ToJson()[text]), cases: 50);
    }

    [Fact]
    public void Other_attributes_of_System_Text_Json_are_honoured()
    {
        Assert.Equal("""{"inner":{"Count":"3","Text":"😀"}}""", Json(new { inner = new Attributed(3, null, "😀") }));
    }

    [Fact]
    public void What_is_not_an_item_is_refused_with_the_way_out()
    {
        var loop = new Dictionary<string, object>();
        loop["next"] = loop;
        Assert.Contains("Wrap it", Refusal("text"));
        Assert.Contains("Wrap it", Refusal(5));
        Assert.Contains("one by one", Refusal(new[] { new { a = 1 } }));
        Assert.Contains("field next.next.next.next refers back to itself", Refusal(loop));
        Assert.Contains("field a.page is a Task. Is an await missing?", Refusal(new { a = new { page = Task.FromResult(1) } }));
        Assert.Contains("field f is a Func", Refusal(new { f = (Func<int>)(() => 1) }));
        Assert.Contains("two fields named \"A\"", Refusal(new Twins(1, 2)));
    }

    [Fact]
    public void Script_JSON_carries_tuples_fields_enums_and_NaN_in_any_letter_case()
    {
        Assert.Equal((1, Size.Large, double.NaN), ScriptJson.Deserialize<(int, Size, double)>(ScriptJson.Serialize((1, Size.Large, double.NaN))));
        ScriptJson.Forget();
        Assert.Equal(new Entity(4), ScriptJson.Deserialize<Entity>("\uFEFF{\"id\":\"4\"}"u8));
    }

    [Fact]
    public async Task A_typed_pipeline_lets_other_types_pass()
    {
        IItemPipeline pipeline = new OnlyOdd();
        Assert.Equal(new Entity(1), await pipeline.ProcessAsync(new Entity(1)));
        Assert.Null(await pipeline.ProcessAsync(new Entity(2)));
        Assert.Equal("other", await pipeline.ProcessAsync("other"));
    }

    private static string Json(object item) => Item.From(item).ToString();

    private static string Refusal(object item) => Assert.Throws<ArgumentException>(() => Item.From(item)).Message;

    private record Entity(int Id);

    private sealed record Book([property: JsonPropertyName("book_title")] string Title, int Id, Size Size, [property: JsonIgnore] string Secret) : Entity(Id);

    private sealed record Twins(int A, [property: JsonPropertyName("A")] int B);

    private sealed record Attributed(
        [property: JsonNumberHandling(JsonNumberHandling.WriteAsString)] int Count,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Note,
        string Text);

    private sealed class Mixed
    {
        public int First = 1;

        public int Second { get; } = 2;

        public int Third = 3;

        public int Sum => First + Second + Third;
    }

    private sealed class OnlyOdd : ItemPipeline<Entity>
    {
        public override Entity? Process(Entity item) => item.Id % 2 == 1 ? item : null;
    }
}
