namespace ScriptCrawler.Tests.Http;

/// <summary>A request whose headers have arrived. <paramref name="Connection"/> and <paramref name="Number"/> count from 1.</summary>
internal sealed record Http2Request(int Connection, byte Stream, int Number);
