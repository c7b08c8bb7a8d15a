namespace ScriptCrawler.Http.Transport;

/// <summary>An HTTP/1 connection that had served earlier requests was closed. The server may or may not have read the latest.</summary>
internal sealed class StaleConnectionException(IOException? cause = null) : IOException("the server closed a kept-alive connection", cause);
