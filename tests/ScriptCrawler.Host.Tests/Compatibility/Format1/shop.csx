AllowDomains("shop.example");
Start("http://shop.example/", Home);
foreach (var word in new[] { "cup", "pot", "jar" })
{
    Start(new Request("http://shop.example/find", page => page.Emit(new { name = $"{word}: {page.Css("h1").Text()}" })) { Method = "POST", Body = word, Priority = -1 });
}
Rule(Links(allow: "/(item|old)/"), Product);

void Home(Response page) => page.Follow("/offers", Offers, state: new { year = 2024 });
void Offers(Response page) => page.Emit(new { name = $"offers {page.State<JsonNode>()["year"]}: {page.Css("h1").Text()}" });
void Product(Response page) => page.Emit(new { name = page.Css("h1").Text() });
