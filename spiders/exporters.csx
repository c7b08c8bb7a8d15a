// Uses a built-in exporter in a pipeline, to write one CSV file for each season, and adds a format of its own.
//   scriptcrawl run spiders/exporters.csx -O plants.txt

Settings.Mirror = Beside("sites");   // a bundled sample site; its text is invented

Start("https://garden.example/");
Rule(Links(allow: "/plants/"), ReadPlant);

Pipeline(new BySeason());
Exporter(".txt", path => new TextExporter(path));

record Plant(string Name, string Season);

void ReadPlant(Response page) => page.Emit(new Plant(page.Css("h1").Text(), page.Css(".season").Text()));

class BySeason : IItemPipeline
{
    readonly Dictionary<string, IExporter> files = new()
    {
        ["spring"] = Exporters.Create("seasons/spring.csv"),
        ["autumn"] = Exporters.Create("seasons/autumn.csv"),
    };

    public async Task<object> ProcessAsync(object item)
    {
        if (item is Plant plant && files.TryGetValue(plant.Season, out var file))
        {
            await file.WriteAsync(plant);
        }
        return item;
    }

    public Task CloseAsync() => Task.WhenAll(files.Values.Select(file => file.FinishAsync()));
}

class TextExporter(string path) : IExporter
{
    StreamWriter file;

    public Task StartAsync()
    {
        file = File.CreateText(path);
        return Task.CompletedTask;
    }

    public Task WriteAsync(object item) =>
        file.WriteLineAsync(string.Join(", ", Item.From(item).ToJson().Select(field => $"{field.Key}: {field.Value}")));

    public async Task FinishAsync() => await file.DisposeAsync();
}
