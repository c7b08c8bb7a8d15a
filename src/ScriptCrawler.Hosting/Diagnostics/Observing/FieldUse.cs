namespace ScriptCrawler.Hosting.Diagnostics.Observing;

/// <summary>What is known of one field of the items.</summary>
/// <param name="path">Its name; in a nested object, like <c>author.name</c>.</param>
/// <param name="name">Its own name, as the JSON has it.</param>
internal sealed class FieldUse(string path, byte[] name)
{
    public string Path => path;

    public byte[] Name => name;

    public List<FieldUse> Children { get; } = [];

    /// <summary>How many items have the field.</summary>
    public long Items { get; set; }

    /// <summary>In how many it is not null, blank, [] or {}.</summary>
    public long Filled { get; set; }

    /// <summary>In how many it is an element's HTML, from an HTML page.</summary>
    public long Html { get; set; }

    /// <summary>The JSON of its first value, as long as there has been no other.</summary>
    public byte[]? OnlyValue { get; set; }
}
