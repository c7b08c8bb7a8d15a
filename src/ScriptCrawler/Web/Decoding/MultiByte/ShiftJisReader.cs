using System.Text;

namespace ScriptCrawler.Web.Decoding.MultiByte;

internal class ShiftJisReader() : CharacterReader(932)
{
    private readonly Encoding lenient = CodePagesEncodingProvider.Instance.GetEncoding(932)!;

    protected override bool IsLead(byte value) => value is (>= 0x81 and <= 0x9F) or (>= 0xE0 and <= 0xFC);

    protected override string? Single(byte value) => value == 0x80 ? "\u0080" : HalfWidthKatakana(value);

    // .NET reads a character's second code only by its lenient rules, which give a middle dot for what is invalid.
    protected override string? Pair(byte lead, byte trail) =>
        LookUp(lead, trail) ?? (lenient.GetString([lead, trail]) is [not '\u30FB'] and var duplicate ? duplicate : null);
}
