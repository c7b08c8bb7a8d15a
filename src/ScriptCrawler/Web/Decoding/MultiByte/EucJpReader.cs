namespace ScriptCrawler.Web.Decoding.MultiByte;

/// <summary>EUC-JP. Its pairs are the characters of Shift_JIS in another layout; its triples are JIS X 0212.</summary>
internal sealed class EucJpReader : ShiftJisReader
{
    private const byte Katakana = 0x8E;
    private const byte Supplement = 0x8F;

    public override Sequence? Read(ReadOnlySpan<byte> bytes)
    {
        if (bytes[0] != Supplement || bytes.Length < 2 || !IsCell(bytes[1]))
        {
            return base.Read(bytes);
        }
        if (bytes.Length < 3)
        {
            return null;
        }

        // Code page 20932 holds JIS X 0212 as pairs whose second byte lacks its top bit.
        var isAssigned = IsCell(bytes[2]) && bytes[1] <= 0xED;
        var text = isAssigned ? UnlessPrivate(OneCharacter(WebEncodings.CodePage(20932).GetString([bytes[1], (byte)(bytes[2] & 0x7F)]))) : null;
        return text is null ? Invalid(bytes[..3]) : new Sequence(3, text);
    }

    protected override bool IsLead(byte value) => value is Katakana or Supplement || IsCell(value);

    protected override string? Single(byte value) => null;

    protected override string? Pair(byte lead, byte trail)
    {
        if (!IsCell(lead) || !IsCell(trail))
        {
            return lead == Katakana ? HalfWidthKatakana(trail) : null;
        }
        var (row, cell) = Math.DivRem(((lead - 0xA1) * 94) + trail - 0xA1, 188);
        return base.Pair((byte)(row + (row < 0x1F ? 0x81 : 0xC1)), (byte)(cell + (cell < 0x3F ? 0x40 : 0x41)));
    }

    private static bool IsCell(byte value) => value is >= 0xA1 and <= 0xFE;
}
