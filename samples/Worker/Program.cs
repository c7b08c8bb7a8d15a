// From the clone's folder:
//
//     dotnet pack -c Release -o artifacts/packages
//     dotnet run --project samples/Worker -p:RestoreAdditionalProjectSources=../../artifacts/packages -- --script spiders/ftn.csx --job crawl1

using Worker;

var builder = Host.CreateApplicationBuilder(args);
builder.Services.AddHostedService<TranscriptService>();
await builder.Build().RunAsync();
