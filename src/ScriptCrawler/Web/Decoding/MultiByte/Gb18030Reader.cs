namespace ScriptCrawler.Web.Decoding.MultiByte;

/// <summary>GB 18030, as which browsers also read GBK and GB 2312.</summary>
internal sealed class Gb18030Reader() : CharacterReader(54936)
{
    public override Sequence? Read(ReadOnlySpan<byte> bytes)
    {
        if (!IsLead(bytes[0]) || bytes.Length < 2 || !char.IsAsciiDigit((char)bytes[1]))
        {
            return base.Read(bytes);
        }
        if ((bytes.Length > 2 && !IsLead(bytes[2])) || (bytes.Length > 3 && !char.IsAsciiDigit((char)bytes[3])))
        {
            return new Sequence(1, null);
        }
        return bytes.Length < 4 ? null : new Sequence(4, LookUp(bytes[..4]));
    }

    protected override string? Single(byte value) => value == 0x80 ? "€" : null;

    // .NET has the edition of 2000; later ones gave these codes real characters in place of private-use ones.
    protected override string? Pair(byte lead, byte trail) => ((lead << 8) | trail) switch
    {
        0xA3A0 => "\u3000",
        0xA8BC => "\u1E3F",
        >= 0xA6D9 and <= 0xA6DF => "\uFE10\uFE12\uFE11\uFE13\uFE14\uFE15\uFE16".Substring(trail - 0xD9, 1),
        0xA6EC => "\uFE17",
        0xA6ED => "\uFE18",
        0xA6F3 => "\uFE19",
        _ when lead == 0xFE && "\u0059\u0061\u0066\u0067\u006D\u007E\u0090\u00A0".IndexOf((char)trail) is var place and >= 0 => ((char)(0x9FB4 + place)).ToString(),
        _ => LookUp(lead, trail),
    };
}
