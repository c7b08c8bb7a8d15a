using ScriptCrawler.Web;

namespace ScriptCrawler.Media;

/// <summary>What sets images apart from other files.</summary>
internal interface IMediaKind
{
    /// <summary>"file" or "image": the start of the item's field names.</summary>
    string Noun { get; }

    /// <summary>Every extension under which an earlier run may have stored the URL.</summary>
    IEnumerable<string> ExtensionsFor(WebUrl url);

    /// <summary>Checks a file, and makes whatever goes with it. One that will not do is a <see cref="PageException"/>.</summary>
    /// <param name="store">Gives the file its final name, from an extension, and returns that name.</param>
    Task AcceptAsync(WebUrl url, DownloadedFile file, bool isNew, Func<string, string> store);
}
