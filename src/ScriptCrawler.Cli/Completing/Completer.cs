using System.CommandLine;
using System.CommandLine.Completions;
using ScriptCrawler.Cli.Commands;
using ScriptCrawler.Hosting;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Spiders;

namespace ScriptCrawler.Cli.Completing;

/// <summary>Completes a command line from the commands' own definitions. It runs no script.</summary>
internal static class Completer
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    /// <param name="words">From the program's name to the word that is being typed.</param>
    public static Choices For(Command root, List<string> words)
    {
        var (command, typed, position) = (root, words[^1], 0);
        Option? open = null;
        foreach (var word in words.Skip(1).SkipLast(1))
        {
            if (open is not null)
            {
                open = null;
            }
            else if (word.StartsWith('-'))
            {
                open = OptionsOf(command, root)
                    .FirstOrDefault(option => option.Arity.MinimumNumberOfValues > 0 && NamesOf(option).Contains(word));
            }
            else if (command.Subcommands.FirstOrDefault(inner => inner.Name == word) is { } inner)
            {
                command = inner;
            }
            else
            {
                position++;
            }
        }
        return open is not null ? Values(open, open.HelpName ?? "", typed)
            : typed.StartsWith('-') ? Choices.Among(OptionsOf(command, root).SelectMany(NamesOf), typed)
            : command.Subcommands.Count > 0 ? Choices.Among(command.Subcommands.Select(inner => inner.Name), typed)
            : ArgumentAt(command, position) is { } argument ? Values(argument, argument.Name, typed)
            : Choices.Among(OptionsOf(command, root).Select(option => option.Name), typed);
    }

    private static IEnumerable<Option> OptionsOf(Command command, Command root) =>
        command.Options.Union(root.Options.Where(option => option.Recursive)).Where(option => !option.Hidden);

    private static IEnumerable<string> NamesOf(Option option) => option.Aliases.Prepend(option.Name);

    private static Argument? ArgumentAt(Command command, int position) =>
        command.Arguments.FirstOrDefault(argument => (position -= argument.Arity.MaximumNumberOfValues) < 0);

    /// <param name="name">What the help calls the value.</param>
    private static Choices Values(Symbol symbol, string name, string typed) =>
        symbol == SharedOptions.Settings ? Setting(typed)
        : name.StartsWith("SPIDER", StringComparison.Ordinal) ? new Choices("paths", Spiders(typed))
        : symbol.GetCompletions(CompletionContext.Empty).Select(item => item.Label).ToList() is [_, ..] known ? Choices.Among(known, typed)
        : Choices.Files;

    private static Choices Setting(string typed)
    {
        var settings = typeof(Settings).GetProperties();
        if (typed.Split('=', 2) is not [var name, _])
        {
            return Choices.Among(settings.Select(setting => $"{setting.Name}="), typed, AnyCase);
        }
        return Array.Find(settings, setting => setting.Name.Equals(name, AnyCase))?.PropertyType == typeof(bool)
            ? Choices.Among([$"{name}=true", $"{name}=false"], typed)
            : Choices.Files;
    }

    /// <summary>Scripts and folders; if there is none, the scripts under spiders/, which a bare name finds too.</summary>
    private static List<string> Spiders(string typed)
    {
        var start = Path.GetFileName(typed);
        var folder = typed[..^start.Length];
        var place = folder is ['~', '/' or '\\', ..]
            ? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + folder[1..]
            : folder;
        var found = EntriesOf(place == "" ? "." : place, start);
        found = found.Count == 0 && folder == "" ? EntriesOf(SpiderFile.Folder, start).FindAll(name => !name.EndsWith('/')) : found;
        return found.ConvertAll(name => folder + name);
    }

    private static List<string> EntriesOf(string folder, string start)
    {
        try
        {
            return [.. new DirectoryInfo(folder).EnumerateFileSystemInfos()
                .Where(entry => entry.Name.StartsWith(start, OperatingSystem.IsLinux() ? StringComparison.Ordinal : AnyCase))
                .Where(entry => (start != "" || !entry.Name.StartsWith('.')) && !entry.Name.Any(char.IsControl))
                .Where(entry => entry is DirectoryInfo
                    ? entry.Extension != ".recording"
                    : entry.Extension.Equals(SpiderFile.Extension, AnyCase))
                .Select(entry => entry is DirectoryInfo ? entry.Name + "/" : entry.Name)
                .Order(StringComparer.Ordinal)];
        }
        catch (Exception error) when (DiskFiles.IsFailure(error))
        {
            return [];
        }
    }
}
