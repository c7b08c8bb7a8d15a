using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting.Repairing;

/// <summary>Writes a repair's edits, after putting a copy of the old script and its recording aside.</summary>
internal static class RepairWriter
{
    /// <returns>The new folder with the copies.</returns>
    /// <exception cref="CrawlStoppedException">A file has been saved meanwhile, or cannot be written.</exception>
    public static string Apply(RepairResult repair, string scriptPath, string recordingFolder)
    {
        var changed = repair.Files.Zip(repair.Texts, (file, text) => (File: file, Text: text)).Where(pair => pair.File.Text != pair.Text)
            .ToList();
        var stem = Path.ChangeExtension(scriptPath, ".before-repair");
        var folder = Enumerable.Range(1, int.MaxValue).Select(number => number == 1
            ? stem
            : $"{stem}-{number}").First(name => !Path.Exists(name));
        var written = new List<string>();
        try
        {
            repair.Files.ToList().ForEach(file => file.RejectSavedMeanwhile());
            PutAside(changed.Select(pair => pair.File).Prepend(repair.Files[0]).Distinct(), recordingFolder, folder);
            foreach (var (file, text) in changed)
            {
                file.Write(text);
                written.Add(file.Name);
            }
            return folder;
        }
        catch (Exception error) when (error is EditException || DiskErrors.Is(error))
        {
            var cause = error is EditException ? error.Message : DiskErrors.CannotWrite(folder, error).Message;
            if (written.Count > 0)
            {
                throw new CrawlStoppedException(
                    $"{cause} Only {string.Join(" and ", written)} has been changed; the old files are in {folder}/.", error);
            }
            DiskErrors.Tidy(() => Directory.Delete(folder, recursive: true));
            throw new CrawlStoppedException($"{cause} Nothing has been changed.", error);
        }
    }

    private static void PutAside(IEnumerable<ScriptFile> files, string recording, string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (var namesakes in files.GroupBy(file => file.Name, StringComparer.OrdinalIgnoreCase))
        {
            foreach (var (index, file) in namesakes.Index())
            {
                File.WriteAllBytes(Path.Combine(folder, index == 0 ? file.Name : $"{index + 1}-{file.Name}"), file.Input.Bytes);
            }
        }
        foreach (var path in Directory.EnumerateFiles(recording, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(folder, Path.GetFileName(recording), Path.GetRelativePath(recording, path));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(path, copy);
        }
    }
}
