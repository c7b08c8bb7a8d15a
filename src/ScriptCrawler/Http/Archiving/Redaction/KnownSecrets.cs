using System.Collections.Immutable;
using System.Text;

namespace ScriptCrawler.Http.Archiving.Redaction;

/// <summary>Values that are known to be secret, so that they are found again under any name. Thread-safe.</summary>
/// <param name="given">These are kept for good; of those that are added, only the latest.</param>
internal sealed class KnownSecrets(IEnumerable<string> given)
{
    private const int MostKept = 32;

    // A shorter text turns up in others by chance.
    private const int Shortest = 6;
    private readonly string[] lasting = [.. given.Where(IsTelling)];
    private ImmutableArray<string> latest = [];

    private IEnumerable<string> All => latest.IsEmpty ? lasting : lasting.Concat(latest);

    public void Add(string secret)
    {
        if (IsTelling(secret) && !All.Contains(secret))
        {
            ImmutableInterlocked.Update(ref latest, kept => (kept.Length < MostKept ? kept : kept.RemoveAt(0)).Add(secret));
        }
    }

    /// <param name="shortestPart">A secret that is shorter than this counts only if it is all of the text.</param>
    public bool AreIn(string text, int shortestPart = Shortest) =>
        All.Any(secret => secret.Length >= shortestPart ? text.Contains(secret, StringComparison.Ordinal) : text == secret);

    public bool AreIn(byte[] bytes) => All.Any(secret => bytes.AsSpan().IndexOf(Encoding.UTF8.GetBytes(secret)) >= 0);

    public string HideIn(string text) => All.Aggregate(
        text,
        (hidden, secret) => hidden.Replace(secret, FieldText.Placeholder).Replace(Uri.EscapeDataString(secret), FieldText.Placeholder));

    private static bool IsTelling(string secret) => secret.Length >= Shortest && secret != FieldText.Placeholder;
}
