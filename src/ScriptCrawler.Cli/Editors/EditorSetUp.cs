using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;
using ScriptCrawler.Items.Files;
using ScriptCrawler.Scripting;

namespace ScriptCrawler.Cli.Editors;

/// <summary><c>new --editor</c>: the files from which OmniSharp learns what a spider can use.</summary>
internal sealed class EditorSetUp(string folder, EditorReferences references, ILogger log)
{
    private const string OwnFolder = ".scriptcrawl";
    private const string ResponseFile = $"{OwnFolder}/spiders.rsp";
    private const string Globals = $"{OwnFolder}/{GlobalsAssembly.Name}";

    public void Write()
    {
        var (code, documentation) = GlobalsAssembly.Compile(references);
        Save($"{Globals}.dll", code);
        Save($"{Globals}.xml", documentation);
        Save($"{OwnFolder}/.gitignore", "# These files hold this machine's paths.\n*\n");
        Save(ResponseFile, string.Join('\n',
        [
            "# Written by scriptcrawl new --editor, which replaces this file each time.",
            .. references.Files.Prepend(Path.GetFullPath(PathOf($"{Globals}.dll"))).Select(file => $"/r:\"{file}\""),
            .. ScriptEnvironment.Imports.Append(GlobalsAssembly.Name).Select(import => $"/u:{import}"),
            "",
        ]));
        AddSettings("omnisharp.json", new() { ["script"] = ScriptSettings() });
        AddSettings(".vscode/settings.json", new() { ["dotnet.server.useOmnisharp"] = true });
        log.LogInformation(
            "The editor's set-up is in omnisharp.json, .vscode/settings.json and {Folder}/.\n"
            + "Next: open this folder in VS Code with the C# extension, or in another editor that uses OmniSharp.", OwnFolder);
    }

    private JsonObject ScriptSettings()
    {
        var settings = new JsonObject { ["rspFilePath"] = ResponseFile };
        if (references.HasSdk)
        {
            settings["enableScriptNuGetReferences"] = true;
            settings["defaultTargetFramework"] = EditorReferences.TargetFramework;
        }
        return settings;
    }

    private string PathOf(string name) => Path.Combine(folder, name);

    private void AddSettings(string name, JsonObject wanted)
    {
        if (DiskErrors.Writing(name, () => new SettingsFile(PathOf(name), log).With(wanted)) is { } text)
        {
            Save(name, text);
        }
    }

    private void Save(string name, string text) => Save(name, Encoding.UTF8.GetBytes(text));

    // A file that would not change is left alone, since the editor may have it open.
    private void Save(string name, byte[] content) => DiskErrors.Writing(name, () =>
    {
        var target = new OutputTarget(PathOf(name), append: false);
        if (!target.HasContent || !File.ReadAllBytes(target.FullPath).AsSpan().SequenceEqual(content))
        {
            target.Prepare()?.Dispose();
            target.Replace(file => file.Write(content));
        }
    });
}
