namespace ScriptCrawler.Selectors;

/// <summary>Hears of every selector that a script runs, so that those that never match can be reported.</summary>
internal interface ISelectorObserver
{
    /// <param name="language">"XPath" or "CSS".</param>
    void Ran(string language, string query, int matches);
}
