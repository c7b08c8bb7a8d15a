using System.Text;
using ScriptCrawler.Http.Bodies;
using ScriptCrawler.Web;

namespace ScriptCrawler.Http.Cookies;

/// <summary>
/// Domains under which unrelated sites live, and for which no cookie may be set. The system's copy of the Public Suffix
/// List is used where there is one, since it is kept up to date; otherwise a few rules cover the common cases.
/// </summary>
internal sealed class PublicSuffixes
{
    private const string SystemList = "/usr/share/publicsuffix/public_suffix_list.dat";

    private static readonly string[] UnderCountries = ["ac", "co", "com", "edu", "go", "gob", "gov", "govt", "mil", "ne", "net", "or", "org", "sch"];

    private static readonly string[] HostingServices =
    [
        "appspot.com", "azurewebsites.net", "blogspot.com", "cloudfront.net", "firebaseapp.com", "fly.dev", "github.io", "gitlab.io",
        "herokuapp.com", "myshopify.com", "netlify.app", "onrender.com", "pages.dev", "readthedocs.io", "s3.amazonaws.com", "vercel.app",
        "web.app", "workers.dev",
    ];

    private static PublicSuffixes? installed;

    private readonly HashSet<string> rules = [];

    /// <param name="lines">The lines of a Public Suffix List; none for the built-in rules.</param>
    public PublicSuffixes(IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            if (line.Length > 0 && !line.StartsWith('/'))
            {
                rules.Add(Ascii.IsValid(line) ? line : WebUrl.NormalizeHost(line) ?? line);
            }
        }
    }

    public static PublicSuffixes Installed => installed ??= new PublicSuffixes(ReadSystemList());

    public bool Contains(string domain)
    {
        domain = domain.TrimEnd('.');
        if (domain.Split('.', 2) is not [var label, var parent])
        {
            return true;
        }
        return rules.Count == 0
            ? (parent.Length == 2 && UnderCountries.Contains(label)) || HostingServices.Contains(domain)
            : rules.Contains(domain) || (rules.Contains("*." + parent) && !rules.Contains("!" + domain));
    }

    private static string[] ReadSystemList()
    {
        try
        {
            return File.Exists(SystemList) ? File.ReadAllLines(SystemList) : [];
        }
        catch (Exception error) when (DiskFiles.IsFailure(error))
        {
            return [];
        }
    }
}
