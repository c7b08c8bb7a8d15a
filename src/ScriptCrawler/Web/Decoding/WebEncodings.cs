using System.Collections.Concurrent;
using System.Text;
using ScriptCrawler.Web.Decoding.MultiByte;

namespace ScriptCrawler.Web.Decoding;

/// <summary>The encodings by their WHATWG names, each made when first needed.</summary>
internal static class WebEncodings
{
    public static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    private static readonly ConcurrentDictionary<string, Encoding> Made = new();

    public static Encoding Named(string name) => name == "utf-8" ? Utf8 : Made.GetOrAdd(name, Make);

    public static Encoding CodePage(int number) =>
        CodePagesEncodingProvider.Instance.GetEncoding(number, EncoderFallback.ReplacementFallback, new DecoderReplacementFallback("\uFFFD"))!;

    private static Encoding Make(string name) => name switch
    {
        "utf-16le" => Encoding.Unicode,
        "utf-16be" => Encoding.BigEndianUnicode,
        "replacement" => new ReplacementEncoding(),
        "gbk" => new MultiByteEncoding(name, new Gb18030Reader(), CodePage(936)),
        "gb18030" => new MultiByteEncoding(name, new Gb18030Reader(), CodePage(54936)),
        "big5" => new MultiByteEncoding(name, new Big5Reader(), CodePage(950)),
        "euc-jp" => new MultiByteEncoding(name, new EucJpReader(), CodePage(51932)),
        "shift_jis" => new MultiByteEncoding(name, new ShiftJisReader(), CodePage(932)),
        "euc-kr" => new MultiByteEncoding(name, new EucKrReader(), CodePage(949)),
        "iso-2022-jp" => CodePage(50220),
        _ => new SingleByteEncoding(name, SingleByteTables.UpperHalfOf(name)),
    };
}
