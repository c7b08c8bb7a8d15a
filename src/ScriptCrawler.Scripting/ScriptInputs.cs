using System.Collections;
using ScriptCrawler.Scripting.Inputs;

namespace ScriptCrawler.Scripting;

/// <summary>The full paths of a script and of the files it names. It remembers them as the compiler saw them.</summary>
internal sealed class ScriptInputs(IReadOnlyList<FileState> states) : IReadOnlyList<string>
{
    public IReadOnlyList<FileState> States => states;

    public int Count => states.Count;

    public string this[int index] => states[index].Path;

    public IEnumerator<string> GetEnumerator() => states.Select(state => state.Path).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
