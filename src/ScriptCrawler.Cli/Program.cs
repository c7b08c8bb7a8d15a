using System.Globalization;
using ScriptCrawler.Cli;
using ScriptCrawler.Cli.Commands;

LowAddressFault.Avoid();

// A script parses and formats the same on every machine, and none of its patterns can hang a crawl.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
AppContext.SetData("REGEX_DEFAULT_MATCH_TIMEOUT", TimeSpan.FromSeconds(2));

return await CommandLine.RunAsync(args);
