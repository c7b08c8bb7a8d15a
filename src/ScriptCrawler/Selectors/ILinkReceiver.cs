namespace ScriptCrawler.Selectors;

internal interface ILinkReceiver
{
    /// <param name="href">Decoded but not resolved. It is good only during the call.</param>
    /// <param name="text">The link's visible text; "" unless the query needs text.</param>
    /// <param name="noFollow">Whether its rel says nofollow; false unless the query needs text.</param>
    /// <param name="position">Where in the source its tag stands.</param>
    void Receive(ReadOnlySpan<char> href, string text, bool noFollow, int position);
}
