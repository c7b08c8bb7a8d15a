using System.CommandLine;
using ScriptCrawler.Cli.Terminal;
using ScriptCrawler.Hosting;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Web;

namespace ScriptCrawler.Cli.Commands;

internal static class ListCommand
{
    private static readonly Argument<string> Folder = new("FOLDER") { Arity = ArgumentArity.ZeroOrOne, Description = "By default, here and spiders/" };

    public static Command Create()
    {
        var command = new Command("list", "List the spiders in a folder, each with its first comment line") { Folder };
        command.SetAction(parsed => List(parsed.GetValue(Folder)));
        return command;
    }

    private static void List(string? folder)
    {
        if (folder is not null && !Directory.Exists(folder))
        {
            throw new UsageException(File.Exists(folder) ? $"{folder} is a file. Name a folder." : $"There is no folder {folder}.");
        }
        string[] paths = folder is null ? [.. SpiderFile.In("."), .. SpiderFile.In(SpiderFile.Folder)] : SpiderFile.In(folder);
        if (paths.Length == 0)
        {
            Screen.WriteError($"There is no spider {(folder is null ? $"here or under {SpiderFile.Folder}/" : $"in {folder}")}. Write one with: scriptcrawl new NAME DOMAIN");
            return;
        }
        var names = new List<string>();
        foreach (var path in paths)
        {
            // A bare name finds the script here, so its namesake under spiders/ goes by its path.
            var name = Path.GetFileNameWithoutExtension(path);
            names.Add(names.Contains(name) ? $"{SpiderFile.Folder}/{name}" : name);
        }
        var width = names.Max(name => name.Length);
        foreach (var (name, path) in names.Zip(paths))
        {
            var line = $"{name.PadRight(width)}  {FirstComment(path)}".TrimEnd();
            Screen.WriteOutput(Console.IsOutputRedirected ? line : Wording.Shortened(line, Screen.Width));
        }
    }

    /// <summary>The first words in a comment above the code. Directives and usings may come before it.</summary>
    private static string FirstComment(string path)
    {
        try
        {
            var isInBlock = false;
            foreach (var line in File.ReadLines(path).Select(line => line.Trim()))
            {
                isInBlock |= line.StartsWith("/*", StringComparison.Ordinal);
                if (isInBlock || line.StartsWith("//", StringComparison.Ordinal))
                {
                    var words = (isInBlock ? line.Split("*/")[0] : line).TrimStart('/', '*').Trim();
                    isInBlock &= !line.Contains("*/", StringComparison.Ordinal);
                    if (words.Any(char.IsLetterOrDigit))
                    {
                        return words;
                    }
                }
                else if (line is not ("" or ['#', ..]) && !line.StartsWith("using ", StringComparison.Ordinal))
                {
                    break;
                }
            }
            return "";
        }
        catch (Exception error) when (DiskFiles.IsFailure(error))
        {
            return "(cannot be read)";
        }
    }
}
