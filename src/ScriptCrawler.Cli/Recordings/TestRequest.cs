using ScriptCrawler.Hosting.Sampling;
using ScriptCrawler.Scripting;
using ScriptCrawler.Spiders;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Recordings;

/// <summary>What the command line says about one spider's test, and how that goes with what its recording remembers.</summary>
internal sealed record TestRequest(string ScriptPath, SpiderInputs Inputs, int? Pages, IReadOnlyList<string> Ignored)
{
    private string ScriptFolder => Path.GetDirectoryName(Path.GetFullPath(ScriptPath))!;

    /// <summary>What is given now comes last, and so wins.</summary>
    public RecordingTerms ForReplay(RecordingTerms recorded) => new(
        new SpiderInputs([.. recorded.Inputs.Arguments, .. Inputs.Arguments], [.. recorded.Inputs.Settings, .. Inputs.Settings]),
        recorded.Pages,
        [.. recorded.Ignored, .. Ignored]);

    /// <summary>Any <c>-a</c> or <c>-s</c> replaces all the remembered ones: a new URL must not be read from the old one's mirror.</summary>
    public RecordingTerms ForRecording(RecordingTerms? earlier)
    {
        var inputs = earlier is null || Inputs.Arguments.Count + Inputs.Settings.Count > 0 ? Inputs : Remembered(earlier.Inputs);
        return new RecordingTerms(inputs, Pages ?? earlier?.Pages ?? SampleRun.DefaultPages, Ignored.Count > 0 ? Ignored : earlier?.Ignored ?? []);
    }

    /// <summary>Folders are stored relative to the script, so that they mean the same from anywhere.</summary>
    public SpiderInputs ToStore(SpiderInputs inputs) => WithFolders(inputs, folder => Path.GetRelativePath(ScriptFolder, folder).Replace('\\', '/'));

    private static SpiderInputs WithFolders(SpiderInputs inputs, Func<string, string> change) => inputs with
    {
        Settings = [.. inputs.Settings.Select(pair => IsFolder(pair.Key) && pair.Value.Length > 0 ? new(pair.Key, change(pair.Value)) : pair)],
    };

    private static bool IsFolder(string setting) =>
        setting.Equals(nameof(Settings.Mirror), StringComparison.OrdinalIgnoreCase) || setting.Equals(nameof(Settings.Cache), StringComparison.OrdinalIgnoreCase);

    private SpiderInputs Remembered(SpiderInputs stored) =>
        stored.Arguments.Concat(stored.Settings).FirstOrDefault(pair => pair.Value.Contains(Secrets.Placeholder, StringComparison.Ordinal)).Key is { } secret
            ? throw new UsageException($"The recording of {ScriptPath} does not keep the secret in \"{secret}\". To record again, give every -a and -s again.")
            : WithFolders(stored, folder => Path.GetFullPath(folder, ScriptFolder));
}
