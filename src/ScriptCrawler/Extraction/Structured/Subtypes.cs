namespace ScriptCrawler.Extraction.Structured;

/// <summary>The common subtypes of schema.org's articles, events, businesses and organizations. Most are known by how their names end.</summary>
internal static class Subtypes
{
    private static readonly Dictionary<string, string[]> Endings = ListEndings();

    /// <summary>Whether the short name of a type, such as "NewsArticle", is a subtype of one such as "Article".</summary>
    public static bool Includes(string type, string name) =>
        Endings.TryGetValue(type, out var endings)
        && name.All(char.IsAsciiLetter)
        && Array.Exists(endings, ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
        && !IsException(type, name);

    // These end like subtypes, but an online shop has no place and a job is no article.
    private static bool IsException(string type, string name) => Is(name, "JobPosting")
        || ((Is(name, "OnlineStore") || Is(name, "OnlineBusiness")) && !Is(type, "Organization"));

    private static bool Is(string name, string other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static Dictionary<string, string[]> ListEndings()
    {
        string[] stores = ["Store", "Florist", "PawnShop", "TireShop"];
        string[] food = ["Restaurant", "Bakery", "BarOrPub", "Brewery", "CafeOrCoffeeShop", "Distillery", "IceCreamShop", "Winery"];
        string[] lodging = ["Hotel", "Motel", "Hostel", "Resort", "BedAndBreakfast", "Campground", "VacationRental"];
        string[] businesses =
        [
            .. stores, .. food, .. lodging, "Business", "FoodEstablishment", "Shop", "Salon", "Agency", "Dealer", "Repair", "Contractor", "Club", "Clinic",
            "AutoRental", "AutoWash", "GasStation", "Dentist", "Hospital", "Optician", "Pharmacy", "Physician", "Attorney", "Notary", "LegalService",
            "AccountingService", "FinancialService", "ProfessionalService", "BankOrCreditUnion", "RealEstateAgent", "Electrician", "Locksmith", "Plumber",
            "MovingCompany", "ChildCare", "DaySpa", "ExerciseGym", "SportsActivityLocation", "Library", "MovieTheater", "SelfStorage", "ShoppingCenter",
        ];
        return new(StringComparer.OrdinalIgnoreCase)
        {
            ["Article"] = ["Article", "Posting", "Report", "APIReference"],
            ["NewsArticle"] = ["NewsArticle"],
            ["BlogPosting"] = ["LiveBlogPosting"],
            ["Event"] = ["Event", "EventSeries", "Festival", "Hackathon", "CourseInstance"],
            ["Store"] = stores,
            ["Restaurant"] = ["FastFoodRestaurant"],
            ["FoodEstablishment"] = food,
            ["LodgingBusiness"] = lodging,
            ["LocalBusiness"] = businesses,
            ["Organization"] = [.. businesses, "Organization", "Corporation", "NGO", "Airline", "School", "CollegeOrUniversity", "MusicGroup", "PerformingGroup", "SportsTeam", "PoliticalParty"],
        };
    }
}
