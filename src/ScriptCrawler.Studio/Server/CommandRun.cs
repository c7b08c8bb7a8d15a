using ScriptCrawler.Authoring.Editing;
using ScriptCrawler.Authoring.Planning;
using ScriptCrawler.Authoring.Pointing;
using ScriptCrawler.Authoring.Sources;
using ScriptCrawler.Hosting;
using ScriptCrawler.Studio.Pages;
using ScriptCrawler.Studio.Samples;

namespace ScriptCrawler.Studio.Server;

/// <summary>Carries out one command, on the script as it is on the disk now.</summary>
internal sealed class CommandRun(Workbench bench, Command command)
{
    private readonly SampleContent sample = bench.Sample;

    private ScriptFile File => field ??= bench.Read();

    private ScriptOutline Script => field ??= new ScriptOutline(File.Text);

    private Visit Visit => sample.Visits.FirstOrDefault(visit => visit.Page.Id == command.Page) ?? throw new EditException("That page is no longer in the sample.");

    private PointedPage Page => field ??= new PointedPage(Visit, sample, Script);

    private CallbackOutline Callback
    {
        get
        {
            Script.RejectSyntaxErrors();
            return Script.Callbacks.ElementAtOrDefault(command.Callback) ?? throw new EditException("The script no longer has that callback.");
        }
    }

    private FieldEditor Editor => new(Script, Callback);

    private string Field => command.Field ?? "";

    private string Text => command.Text ?? "";

    /// <returns>The answer, if the command has one.</returns>
    /// <exception cref="EditException">It cannot be done, and the script is as it was.</exception>
    public object? Run() => command.Type switch
    {
        "open" => Do(() => bench.Create(Text)),
        "openSample" => Do(() => bench.Create(null)),
        "page" => new PageCopy(Visit.Page.Response, bench.Assets).Make(),
        "marks" => Page.Marks(),
        "lists" => Lists().Select(list => new { list.Count, list.Place, Titles = list.Titles.Take(3).Select(title => Wording.Shortened(title, 40)).ToList() }).ToList(),
        "try" => Trial.Of(Visit.Page.Response, Text),
        "source" => CellSource.Of(sample.Rows.ElementAtOrDefault(command.Number) ?? throw new EditException("That row is no longer in the sample."), Field, sample, Script),
        "hover" => Describe(Gesture()),
        "pick" => Perform(Gesture()),
        "takeList" => Perform(Page.Links.TakeList(Lists().ElementAtOrDefault(command.Number) ?? throw new EditException("The page has no such list."))),
        "rename" => Rename(Editor.Fitting(Text, Callback.Editable(Field))),
        "move" => Write(Editor.Move(Field, Text)),
        "remove" => Write(Editor.Remove(Field)),
        "retype" => Write(Page.Fields.Retype(Field, command.Kind)),
        "removeNextPage" => Write(new LinkEditor(Script, Callback).RemoveNextPage()),
        "undo" => Do(bench.Undo),
        "restore" => Do(bench.Restore),
        "retry" => Do(bench.Retry),
        "run" => Do(() => bench.Runner.Start(bench.ScriptPath)),
        "stop" => Do(() => bench.Runner.Last?.Stop()),
        _ => throw new EditException($"There is no command \"{command.Type}\"."),
    };

    private static object? Do(Action action)
    {
        action();
        return null;
    }

    private static object Describe(Gesture gesture) => new { gesture.Label, gesture.Elements, gesture.Alike, gesture.Field, gesture.Opens, Edits = gesture.Edit is not null };

    private Gesture Gesture() => Page.Click(command.Element, command.Tool, command.Toggles, command.Field);

    private List<RecordSource> Lists() => Visit.Page.IsHtml ? [.. PageReading.Of(Visit.Page.Response).Lists.Where(list => list.Titles.Any())] : [];

    private object Perform(Gesture gesture)
    {
        Write(gesture.Edit?.Invoke() ?? File.Text);
        return Describe(gesture);
    }

    private string Rename(string name)
    {
        Write(Editor.Rename(Field, name));
        return name;
    }

    private object? Write(string text) => Do(() => bench.Write(File, text));
}
