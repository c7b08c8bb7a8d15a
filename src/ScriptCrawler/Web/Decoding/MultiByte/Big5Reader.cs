namespace ScriptCrawler.Web.Decoding.MultiByte;

internal sealed class Big5Reader() : CharacterReader(950)
{
    private readonly Dictionary<int, string> supplement = Big5Supplement.Read();

    protected override string? Pair(byte lead, byte trail) =>
        supplement.GetValueOrDefault((lead << 8) | trail) ?? UnlessPrivate(LookUp(lead, trail) ?? LookUpDuplicate(lead, trail));
}
