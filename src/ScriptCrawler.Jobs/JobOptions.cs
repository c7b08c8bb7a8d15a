using Microsoft.Extensions.Logging;
using ScriptCrawler.Http;

namespace ScriptCrawler.Jobs;

/// <param name="Spider">The name of the spider that the job belongs to.</param>
/// <param name="Cookies">Gets the job's cookies; its changes are stored with each commit.</param>
internal sealed record JobOptions(string Spider, CookieJar Cookies, ILogger Log);
