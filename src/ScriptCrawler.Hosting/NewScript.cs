using System.Reflection;
using System.Text;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Web;

namespace ScriptCrawler.Hosting;

/// <summary>The file that <c>new</c> writes. It never replaces one.</summary>
internal sealed class NewScript
{
    /// <exception cref="UsageException">The name cannot be a spider's.</exception>
    public NewScript(string name)
    {
        Path = name.EndsWith(SpiderFile.Extension, StringComparison.OrdinalIgnoreCase) ? name : name + SpiderFile.Extension;
        if (name.Contains("://", StringComparison.Ordinal))
        {
            throw new UsageException($"The spider's name comes first, as in: scriptcrawl new books --from {ShellWords.Quote(name)}");
        }
        // C# ends a comment at these separators too.
        if (string.IsNullOrWhiteSpace(System.IO.Path.GetFileNameWithoutExtension(Path)) || Path.Any(letter => char.IsControl(letter) || letter is '\u2028' or '\u2029'))
        {
            throw new UsageException($"\"{name}\" cannot name a spider. Use a name such as books.");
        }
        WindowsNames.Check(Path);
    }

    public string Path { get; }

    public string Folder => System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(Path))!;

    /// <summary>The path, as it is typed in a shell.</summary>
    public string ShellWord => ShellWords.QuotePath(Path);

    /// <summary>The same without its folder.</summary>
    public string ShellName => ShellWords.QuotePath(System.IO.Path.GetFileName(Path));

    /// <summary>Writes any file that must not exist yet.</summary>
    public static void WriteNew(string file, Stream content)
    {
        try
        {
            using (content)
            {
                Directory.CreateDirectory(System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(file))!);
                using var target = new FileStream(file, FileMode.CreateNew, FileAccess.Write);
                content.CopyTo(target);
            }
        }
        catch (Exception error) when (DiskFiles.IsFailure(error))
        {
            throw new CrawlStoppedException($"Cannot write {file}: {error.Message}", error);
        }
    }

    /// <summary>Writes an assembly's resources whose names begin with "sample/" into a folder. Files that are there stay as they are.</summary>
    /// <returns>Whether any was there.</returns>
    public static bool WriteSampleSite(Assembly assembly, string folder)
    {
        const string Prefix = "sample/";
        var files = assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => (Resource: name, Path: System.IO.Path.Combine(folder, name[Prefix.Length..].Replace('\\', '/')))).ToLookup(file => System.IO.Path.Exists(file.Path));
        foreach (var (resource, path) in files[false])
        {
            WriteNew(path, assembly.GetManifestResourceStream(resource)!);
        }
        return files.Contains(true);
    }

    public void RejectExisting()
    {
        if (System.IO.Path.Exists(Path))
        {
            throw new UsageException($"{Path} exists already, and is left as it is. Choose another name.");
        }
    }

    public void Write(string code) => WriteNew(Path, new MemoryStream(Encoding.UTF8.GetBytes(code)));
}
