using System.Text;

namespace ScriptCrawler.Host.Tests.Examples;

public sealed class JokesTests : IDisposable
{
    private static readonly string[] Jokes =
    [
        .. new[]
        {
            "示例甲:我给闹钟定了七点，它很准时，我没有。",
            ":减肥第一天：把体重秤送人了。",
            "示例乙:同事问：“你会修电脑吗？” 我说：“我会重启。”",
            "示例丙:猫把我的键盘当床，今天的报告是它写的。",
            "示例丁:带了伞就不下雨，我打算去气象台上班。",
            "示例喆:这一页用的是旧编码，笑话也是旧的。",
            ":找了半天眼镜，最后戴着眼镜找到了。",
            "示例戊:我种的仙人掌，是家里唯一不嫌我懒的。",
            "示例己:照着菜谱做的蛋糕，现在用来挡门。",
            ":自拍一百张，最好看的是拍糊的那张😂",
        }.Order(StringComparer.Ordinal),
    ];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_pipeline_writes_each_joke_once_in_utf8()
    {
        folder.Write("jokes.txt", "from an earlier run\n");

        using var run = await Example.RunAsync(folder, "jokes");

        Assert.Equal(Jokes.Length, run.ExitsWith(0).Items.Count);
        var text = Encoding.UTF8.GetString(File.ReadAllBytes(folder["jokes.txt"]));
        Assert.Equal(Jokes, text.Split(Environment.NewLine)[..^1].Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task Following_by_hand_finds_the_same_jokes()
    {
        using var run = await Example.RunAsync(folder, "jokes-manual");

        Assert.Equal(Jokes, run.ExitsWith(0).Items.Select(joke => $"{joke["Author"]}:{joke["Content"]}").Order(StringComparer.Ordinal));
    }
}
