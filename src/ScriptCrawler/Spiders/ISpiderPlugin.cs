namespace ScriptCrawler.Spiders;

/// <summary>The entry of a compiled extension. <c>Plugin("X.dll")</c> makes one of each public class that has it.</summary>
public interface ISpiderPlugin
{
    /// <summary>Declares pipelines, exporters, middleware or anything else that a script can. What it throws ends the run.</summary>
    void Configure(Spider spider);
}
