using System.Text;
using UtfUnknown.Core.Models;
using UtfUnknown.Core.Probers;
using UtfUnknown.Core.Probers.MultiByte.Chinese;
using UtfUnknown.Core.Probers.MultiByte.Japanese;
using UtfUnknown.Core.Probers.MultiByte.Korean;

namespace ScriptCrawler.Web.Decoding.Guessing;

/// <summary>
/// Scores the web's legacy encodings with UTF.Unknown's language models. Its own detector is not used, since it also picks
/// DOS and Mac code pages and often takes Western text for them. Only this class loads that assembly.
/// </summary>
internal static class LegacyEncodings
{
    // The weights were chosen on translations in 34 languages.
    private const double GarblingWeight = 2;
    private const double LeastWesternConfidence = 0.5;
    private const double WesternLead = 0.05;
    private const double WesternLeadOnOneLetter = 0.4;

    private static readonly ILookup<string?, SequenceModel> Models = typeof(SequenceModel).Assembly.GetExportedTypes()
        .Where(type => type.IsSubclassOf(typeof(SequenceModel)) && !type.IsAbstract && type.GetConstructor([]) is not null)
        .Select(type => (SequenceModel)Activator.CreateInstance(type)!)
        .ToLookup(model => EncodingLabels.NameOf(model.CharsetName));

    private static readonly Candidate Western = SingleByte("windows-1252");

    // Of two with the same score, the earlier wins.
    private static readonly Candidate[] Others =
    [
        SingleByte("windows-1251"), SingleByte("koi8-r"), SingleByte("koi8-u", modelsOf: "koi8-r"), SingleByte("ibm866"), SingleByte("iso-8859-5"),
        new("gbk", () => [new GB18030Prober()]), new("shift_jis", () => [new SJISProber()]), new("euc-kr", () => [new CP949Prober()]),
        new("big5", () => [new Big5Prober()]), new("euc-jp", () => [new EUCJPProber()]),
        SingleByte("windows-1250"), SingleByte("iso-8859-2"), SingleByte("windows-1254"), SingleByte("windows-1257", modelsOf: "iso-8859-13"),
        SingleByte("windows-1253"), SingleByte("iso-8859-7"), SingleByte("windows-1255"), SingleByte("windows-1256"), SingleByte("iso-8859-6"),
        SingleByte("windows-874"), SingleByte("windows-1258"),
    ];

    /// <param name="words">A <see cref="WordSample"/> that is not empty.</param>
    public static Encoding BestFor(byte[] words)
    {
        var western = Western.Encoding.GetString(words);
        var (best, bestScore) = (Western, Math.Max(Western.Confidence(western), LeastWesternConfidence) - (GarblingWeight * MojibakeScore.Of(western)));
        // Well-placed punctuation does not count against Western encodings: £5 is not Ł5.
        var evidence = Enumerable.Range(0, western.Length)
            .Where(at => !char.IsAscii(western[at]) && (char.IsLetter(western[at]) || MojibakeScore.FaultsAt(western, at) > 0))
            .ToList();
        // Browsers default to windows-1252, so another encoding must win by a margin, which grows as the sample shrinks.
        bestScore += WesternLead + (WesternLeadOnOneLetter / Math.Max(evidence.Count, 1));
        foreach (var candidate in Others)
        {
            var text = candidate.Encoding.GetString(words);
            if (evidence.Exists(at => text.Length != western.Length || text[at] != western[at])
                && candidate.Confidence(text) - (GarblingWeight * MojibakeScore.Of(text)) is var score && score > bestScore)
            {
                (best, bestScore) = (candidate, score);
            }
        }
        return best.Encoding;
    }

    private static Candidate SingleByte(string name, string? modelsOf = null) =>
        new(name, () => Models[modelsOf ?? name].Select(model => new SingleByteCharSetProber(model)));

    private sealed record Candidate(string Name, Func<IEnumerable<CharsetProber>> NewProbers)
    {
        public Encoding Encoding => WebEncodings.Named(Name);

        /// <summary>From 0 to 1, by the language that fits best.</summary>
        public double Confidence(string text)
        {
            // A prober gives up at the first invalid byte, and some know only small letters.
            var bytes = Encoding.GetBytes(text.Replace("\uFFFD", "").ToLowerInvariant());
            return NewProbers().Max(prober =>
            {
                prober.HandleData(bytes);
                return Math.Min(prober.GetConfidence(), 1);
            });
        }
    }
}
