using System.Collections.Concurrent;
using System.Text;

namespace ScriptCrawler.Web.Decoding;

/// <summary>The encodings by their WHATWG names, each made when first needed.</summary>
internal static class WebEncodings
{
    public static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    private static readonly ConcurrentDictionary<string, Encoding> Made = new();

    public static Encoding Named(string name) => name == "utf-8" ? Utf8 : Made.GetOrAdd(name, Make);

    private static Encoding Make(string name) => name switch
    {
        "utf-16le" => Encoding.Unicode,
        "utf-16be" => Encoding.BigEndianUnicode,
        "replacement" => new ReplacementEncoding(),
        "gbk" or "gb18030" => CodePage(54936),
        "big5" => CodePage(950),
        "euc-jp" => CodePage(51932),
        "iso-2022-jp" => CodePage(50220),
        "shift_jis" => CodePage(932),
        "euc-kr" => CodePage(949),
        _ => new SingleByteEncoding(name, SingleByteTables.UpperHalfOf(name)),
    };

    private static Encoding CodePage(int number) =>
        CodePagesEncodingProvider.Instance.GetEncoding(number, EncoderFallback.ReplacementFallback, new DecoderReplacementFallback("\uFFFD"))!;
}
