namespace ScriptCrawler.Scripting.Caching;

/// <summary>Where the cache lives. What is in it gets run, so it is trusted only while no one else can write there.</summary>
internal sealed class CacheFolder(string? chosenRoot)
{
    public const string Variable = "SCRIPTCRAWLER_CACHE";
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    private readonly string root = System.IO.Path.GetFullPath(chosenRoot ?? Setting(Variable) ?? System.IO.Path.Combine(UsersCache(), "scriptcrawler"));

    /// <summary>A folder of our own inside the root, since old files in it are deleted and the root may hold anything.</summary>
    public string Path => System.IO.Path.Combine(root, "compiled-scripts");

    public void Create()
    {
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(Path);
            return;
        }
        Directory.CreateDirectory(root, OwnerOnly);
        if (WhyUnsafe(root) is null)
        {
            Directory.CreateDirectory(Path, OwnerOnly);
        }
    }

    /// <returns>Null when the folder can be trusted.</returns>
    public string? WhyUnsafe() => WhyUnsafe(root) ?? WhyUnsafe(Path);

    private static string? WhyUnsafe(string folder)
    {
        if (OperatingSystem.IsWindows())
        {
            // The default folder inherits the profile's access list, which admits only the user.
            return null;
        }
        if ((File.GetUnixFileMode(folder) & (UnixFileMode.GroupWrite | UnixFileMode.OtherWrite)) != 0)
        {
            return $"other users can write to the cache folder {folder}";
        }
        return FileOwner.IsAnotherUser(folder) ? $"the cache folder {folder} belongs to another user" : null;
    }

    private static string UsersCache()
    {
        if (OperatingSystem.IsWindows())
        {
            return Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData);
        }
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
        return Setting("XDG_CACHE_HOME") ?? System.IO.Path.Combine(home, OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache");
    }

    private static string? Setting(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
