namespace ScriptCrawler.Web.Decoding.MultiByte;

internal class ShiftJisReader() : CharacterReader(932)
{
    protected override bool IsLead(byte value) => value is (>= 0x81 and <= 0x9F) or (>= 0xE0 and <= 0xFC);

    protected override string? Single(byte value) => value == 0x80 ? "\u0080" : HalfWidthKatakana(value);

    protected override string? Pair(byte lead, byte trail) => LookUp(lead, trail) ?? LookUpDuplicate(lead, trail);
}
