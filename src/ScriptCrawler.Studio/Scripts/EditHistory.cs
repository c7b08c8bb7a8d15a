using ScriptCrawler.Authoring.Editing;

namespace ScriptCrawler.Studio.Scripts;

/// <summary>The studio's own edits. They can be undone or made again in a text that an editor has changed elsewhere.</summary>
internal sealed class EditHistory
{
    private readonly List<Edit> edits = [];

    public bool CanUndo => edits.Count > 0;

    public void Add(string before, string after) => edits.Add(new Edit(before, after));

    /// <param name="write">Gets the text without the last edit.</param>
    /// <exception cref="EditException">There is no such edit, or its lines have changed since.</exception>
    public void Undo(string text, Action<string> write)
    {
        var last = edits.LastOrDefault() ?? throw new EditException("There is nothing to undo.");
        if (new Edit(last.After, last.Before).ApplyTo(text) is not { } undone)
        {
            edits.Remove(last);
            throw new EditException("The lines of the last change have been edited since, so it stays. Undo again for the change before it.");
        }
        write(undone);
        edits.Remove(last);
    }

    /// <summary>The last edits, if a text lacks them, as it does when an editor saves a copy that it read before they were made.</summary>
    /// <returns>How many they are, and the text with them.</returns>
    public (int Count, string Text) MissingFrom(string text)
    {
        for (var first = 0; first < edits.Count && text != edits[^1].After; first++)
        {
            if (edits.Skip(first).Aggregate((string?)text, (changed, edit) => changed is null ? null : edit.ApplyTo(changed)) is { } restored && restored != text)
            {
                return (edits.Count - first, restored);
            }
        }
        return (0, text);
    }

    /// <summary>The edits that were missing become one.</summary>
    public void Restored(int count, string before, string after)
    {
        edits.RemoveRange(edits.Count - count, count);
        Add(before, after);
    }

    private sealed class Edit(string before, string after)
    {
        public string Before => before;

        public string After => after;

        /// <summary>Null unless the lines that it changes, and one on either side, are in the text exactly once.</summary>
        public string? ApplyTo(string text)
        {
            if (text == before)
            {
                return after;
            }
            string[] old = before.Split('\n'), changed = after.Split('\n');
            var start = old.Zip(changed).TakeWhile(pair => pair.First == pair.Second).Count();
            var end = Enumerable.Reverse(old[start..]).Zip(Enumerable.Reverse(changed[start..])).TakeWhile(pair => pair.First == pair.Second).Count();
            string Around(string[] lines) => $"\n{string.Join('\n', lines[Math.Max(start - 1, 0)..^Math.Max(end - 1, 0)])}\n";
            return $"\n{text}\n".Split(Around(old)) is [var head, var tail] && !(changed.Length > old.Length && $"\n{text}\n".Contains(Around(changed), StringComparison.Ordinal))
                ? $"{head}{Around(changed)}{tail}"[1..^1]
                : null;
        }
    }
}
