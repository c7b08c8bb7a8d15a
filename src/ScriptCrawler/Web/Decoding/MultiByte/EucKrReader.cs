namespace ScriptCrawler.Web.Decoding.MultiByte;

internal sealed class EucKrReader() : CharacterReader(949)
{
    protected override string? Pair(byte lead, byte trail) => UnlessPrivate(LookUp(lead, trail));
}
