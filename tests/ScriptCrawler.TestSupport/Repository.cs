namespace ScriptCrawler.TestSupport;

public static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "ScriptCrawler.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
