namespace ScriptCrawler.Web;

internal enum ContentKind
{
    Html,
    Xml,
    Json,
    Text,
    Binary,
}
