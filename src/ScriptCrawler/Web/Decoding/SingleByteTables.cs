using System.Text;

namespace ScriptCrawler.Web.Decoding;

/// <summary>What the bytes from 0x80 up stand for: .NET's tables, corrected where browsers differ, and three that .NET lacks.</summary>
internal static class SingleByteTables
{
    private const string Latin6 = "\u00A0ĄĒĢĪĨĶ§ĻĐŠŦŽ\u00ADŪŊ°ąēģīĩķ·ļđšŧž―ūŋĀÁÂÃÄÅÆĮČÉĘËĖÍÎÏÐŅŌÓÔÕÖŨØŲÚÛÜÝÞßāáâãäåæįčéęëėíîïðņōóôõöũøųúûüýþĸ";
    private const string Latin8 = "\u00A0Ḃḃ£ĊċḊ§Ẁ©ẂḋỲ\u00AD®ŸḞḟĠġṀṁ¶ṖẁṗẃṠỳẄẅṡÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏŴÑÒÓÔÕÖṪØÙÚÛÜÝŶßàáâãäåæçèéêëìíîïŵñòóôõöṫøùúûüýŷÿ";
    private const string Latin10 = "\u00A0ĄąŁ€„Š§š©Ș«Ź\u00ADźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ";

    public static string UpperHalfOf(string name) => name switch
    {
        "iso-8859-10" => Range('\u0080', 32) + Latin6,
        "iso-8859-14" => Range('\u0080', 32) + Latin8,
        "iso-8859-16" => Range('\u0080', 32) + Latin10,
        "x-user-defined" => Range('\uF780', 128),
        _ => Corrected(name),
    };

    private static string Range(char first, int count) => string.Concat(Enumerable.Range(first, count).Select(code => (char)code));

    private static string Corrected(string name)
    {
        var bytes = Encoding.Latin1.GetBytes(Range('\u0080', 128));
        var table = CodePagesEncodingProvider.Instance.GetEncoding(name)!.GetChars(bytes);
        return string.Concat(table.Select((character, index) => Correct(name, bytes[index], character)));
    }

    private static char Correct(string name, byte value, char character) => (name, value) switch
    {
        ("iso-8859-7", 0xA1) => '\u2018',
        ("iso-8859-7", 0xA2) => '\u2019',
        ("iso-8859-7", 0xA4) or ("macintosh", 0xDB) or ("x-mac-cyrillic", 0xFF) => '€',
        ("iso-8859-7", 0xA5) => '₯',
        ("iso-8859-7", 0xAA) => '\u037A',
        ("iso-8859-8" or "iso-8859-8-i", 0xAF) => '¯',
        ("iso-8859-8" or "iso-8859-8-i", 0xFD) => '\u200E',
        ("iso-8859-8" or "iso-8859-8-i", 0xFE) => '\u200F',
        ("koi8-u", 0xAE) => 'ў',
        ("koi8-u", 0xBE) => 'Ў',
        ("macintosh", 0xBD) => '\u03A9',
        ("macintosh", 0xF0) => '\uF8FF',
        ("x-mac-cyrillic", 0xA2) => 'Ґ',
        ("x-mac-cyrillic", 0xB6) => 'ґ',
        ("windows-1255", 0xCA) => '\u05BA',

        // .NET fills the gaps in its tables with private-use characters.
        _ => character is >= '\uE000' and <= '\uF8FF' ? '\uFFFD' : character,
    };
}
