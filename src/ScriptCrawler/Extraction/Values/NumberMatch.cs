namespace ScriptCrawler.Extraction.Values;

/// <summary>A number and its place in a text: from its minus sign to its last digit, without a currency or unit on either side.</summary>
internal readonly record struct NumberMatch(decimal Value, int Start, int Length);
