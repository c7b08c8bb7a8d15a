namespace ScriptCrawler.Web;

internal static class ProductInfo
{
    public const string Name = "ScriptCrawler";

    public static string Version { get; } = typeof(ProductInfo).Assembly.GetName().Version!.ToString(3);

    public static string UserAgent { get; } = $"{Name}/{Version}";
}
