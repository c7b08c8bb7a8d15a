using System.Text;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Cookies;

/// <summary>Domains under which unrelated sites live, and for which no cookie may be set.</summary>
internal sealed class PublicSuffixes
{
    private static readonly Lazy<PublicSuffixes> List = new(() => new PublicSuffixes(ReadList()));
    private readonly HashSet<string> rules = [];

    /// <param name="lines">The lines of a Public Suffix List.</param>
    public PublicSuffixes(IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            if (line.Length > 0 && !line.StartsWith('/'))
            {
                var name = line.TrimStart('!', '*', '.');
                rules.Add(Ascii.IsValid(line) ? line : line[..^name.Length] + (WebUrl.NormalizeHost(name) ?? name));
            }
        }
    }

    /// <summary>The list in the library. It is read when a cookie first names a domain.</summary>
    public static PublicSuffixes Embedded => List.Value;

    public bool Contains(string domain)
    {
        domain = domain.TrimEnd('.');
        return domain.Split('.', 2) is not [_, var parent]
            || rules.Contains(domain)
            || (rules.Contains("*." + parent) && !rules.Contains("!" + domain));
    }

    private static IEnumerable<string> ReadList()
    {
        using var list = new StreamReader(typeof(PublicSuffixes).Assembly.GetManifestResourceStream("public_suffix_list.dat")!);
        while (list.ReadLine() is { } line)
        {
            yield return line;
        }
    }
}
