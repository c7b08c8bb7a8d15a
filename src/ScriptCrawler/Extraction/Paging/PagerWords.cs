using System.Text.RegularExpressions;
using ScriptCrawler.Extraction.Values;

namespace ScriptCrawler.Extraction.Paging;

/// <summary>The words that sites use for paging, in labels and in class names.</summary>
internal static partial class PagerWords
{
    private const int LongestLabel = 60;
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private const string Next =
        @"next|n(ä|ae)chste[rs]?|vorwärts|suivante?s?|siguientes?|pr[óo]xim[ao]s?|seguinte|següent|successiv[aeio]|prossim[ao]|avanti|volgende|nästa|næste|neste"
        + @"|seuraava|następn[aey]|dalej|další|ďalš(ia|ie)|následující|következő|următoare(a)?|înainte|sljedeća|sledeća|naslednja|sonraki|ileri|järgmine|nākamā|kitas"
        + @"|след(ующ(ая|ий|ие|ее))?|далее"
        + "|дальше|впер[её]д|наступна|далі|следваща|напред|επ[όο]μεν[ηοα]|הבא|التالي(ة)?|بعد[یي]?|अगला|ถัดไป|berikutnya|selanjutnya|seterusnya|tiếp( theo)?|sau";

    private const string Page = @"page|seite|p[áaà]gina|sida|side|sivu|stron[aę]|str[aá]n(k|ic)?a|oldal|sayfa|страниц[аыу]|сторінка|σελίδα|עמוד|الصفحة|صفحه|halaman|trang";

    private const string Entries = @"posts|entries|articles|stories|news|results?|items|products|records|beiträge|einträge|artikel|ergebnisse|résultats|resultados|entradas|articoli|berichten";

    public static LinkLabel Read(string label) => label switch
    {
        "" => LinkLabel.None,
        { Length: > LongestLabel } => LinkLabel.Other,
        "»" or ">>" or "››" or "≫" or "＞＞" or "⟫" => LinkLabel.DoubleArrow,
        [var sign] when ">›→＞❯〉⟩▶►▸⇒⇨➔➜⟶".Contains(sign) => LinkLabel.Arrow,
        "->" or "-->" or "=>" or "chevron_right" or "navigate_next" or "arrow_forward" => LinkLabel.Arrow,
        ['<' or '«' or '‹' or '←'] or "<<" or ">|" or "»|" or "›|" or ">>|" => LinkLabel.Elsewhere,
        _ when NumberIn(label) is not null => LinkLabel.Number,
        _ => ReadWords(Words().Match(label).Value),
    };

    /// <summary>The number in a label such as "2", "[2]" or "Page 2".</summary>
    public static int? NumberIn(ReadOnlySpan<char> label)
    {
        label = label.Trim().Trim("[]()|,.").Trim();
        label = label.StartsWith("page ", StringComparison.OrdinalIgnoreCase) ? label["page ".Length..] : label;
        return label.Length is > 0 and <= 6 && label.CountDigits(0) == label.Length ? label.ValueOf(0, label.Length) : null;
    }

    [GeneratedRegex(@"(?<![a-z])next|next(?![a-z])|(?-i:Next)|suivant|weiter(?!l)|load[-_]?more|(angle|chevron|arrow|caret)[-_]?(right|forward)|right[-_]?arrow", Options)]
    public static partial Regex NextName();

    [GeneratedRegex(@"(?<![a-z])(prev(?!iew|[-_]?next)|newer|(last|first)[-_]?page)|(?-i:Prev(?!iew))|pag(e|er|ination)[-_]+(last|first)", Options)]
    public static partial Regex ElsewhereName();

    [GeneratedRegex(@"pagin(at|g|a[cvz])|pager|pag(e|es|i)[-_ ]?(nav|num|link|list|bar|control|select|btn|item)|nav[-_]?pages|(?<![a-z-])pages(?![a-z-])|seiten|blaetter", Options)]
    public static partial Regex PagerName();

    [GeneratedRegex(@"(?<![a-z])(current|active|selected)", Options)]
    public static partial Regex CurrentName();

    /// <summary>What has a "next" of its own that is no page of a list.</summary>
    [GeneratedRegex(@"carousel|slide(r|show)|slick|swiper|(?<![a-z])owl-|splide|glide_|flex-direction|lightbox|fancybox|calendar|datepicker|next[-_]?month|(?<![a-z])post[-_]navigation", Options)]
    public static partial Regex WidgetName();

    private static LinkLabel ReadWords(string words) => words switch
    {
        "" => LinkLabel.None,
        _ when NextPageWords().IsMatch(words) => LinkLabel.NextPage,
        _ when NextWords().IsMatch(words) => LinkLabel.Next,
        _ when OlderWords().IsMatch(words) => LinkLabel.Older,
        _ when MoreWords().IsMatch(words) => LinkLabel.More,
        _ when ElsewhereWords().IsMatch(words) => LinkLabel.Elsewhere,
        _ => words.Length <= 20 && words.Count(' ') <= 1 ? LinkLabel.Unknown : LinkLabel.Other,
    };

    // A label without the arrows and brackets around it.
    [GeneratedRegex(@"[\p{L}\d](.*[\p{L}\p{M}\d])?")]
    private static partial Regex Words();

    [GeneratedRegex($@"^((go to|to|view|show|zur|aller à la|ir a la|ir para a|vai alla|naar( de)?|на) (the )?)?(({Next})\.? ?({Page})|({Page}) ({Next}))($|\W)"
        + "|^[下后後]一?[页頁]$|^次の?ページ|^다음 ?페이지|^หน้า(ถัด|ต่อ)ไป", Options)]
    private static partial Regex NextPageWords();

    [GeneratedRegex($@"^(\d+ )?(({Entries}) )?({Next})( \d+)?( ({Entries}))?$|^次(へ|へ進む|の\d+件.*)?$|^다음$", Options)]
    private static partial Regex NextWords();

    [GeneratedRegex($@"^(older|earlier|ältere|oudere|äldre|ældre|eldre|starsze|starší)( \w+)?$|^({Entries}) (plus anciens|(más )?antigu[ao]s|meno recenti|più vecchi)$|^\w+ mais antig[ao]s$", Options)]
    private static partial Regex OlderWords();

    [GeneratedRegex($@"^((load|show|see|view) )?more( \w+)?$|^(continue|forward|weiter|vor|verder|suite|(mehr|weitere)( \w+){{0,2}}"
        + "|(voir|afficher) plus|(ver|cargar|mostrar) más|(ver|carregar) mais|(показать|загрузить) ещ[её]|もっと見る|加载更多)$", Options)]
    private static partial Regex MoreWords();

    [GeneratedRegex(@"^(prev(ious)?|back|newer|first|last|end|zurück|vorherige|neuere|erste|letzte|ende|(page )?précédente?|derni(er|ère)|(página )?anterior|[úu]ltim[ao]|vorige|laatste|назад|пред\w*|послед\w+|в конец)\b"
        + @"|^[上前尾末首]一?[页頁]|^前[のへ]|^最後|^(next|nächste[rs]?) (post|article|story|entry|product|image|photo|picture|slide|video|thread|topic|day|week|month|year|step|beitrag|bild|monat|thema)\b", Options)]
    private static partial Regex ElsewhereWords();
}
