namespace ScriptCrawler.Cli.Shell.CSharp;

/// <summary>A line does not compile.</summary>
/// <param name="isAboutMember">The line begins with something that C# knows, so it was meant as C#.</param>
internal sealed class CSharpMistakeException(string message, bool isAboutMember) : Exception(message)
{
    public bool IsAboutMember => isAboutMember;
}
