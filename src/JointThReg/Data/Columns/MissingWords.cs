using System.Text.RegularExpressions;

namespace JointThReg.Data.Columns;

/// <summary>The words with which registries, surveys and programs say that a value is not known.</summary>
internal static partial class MissingWords
{
    /// <param name="levels">All of the column's, among which "-" may be the opposite of "+", and "DK" a country.</param>
    public static bool Matches(string text, IReadOnlyCollection<string> levels)
    {
        var words = NameHints.Words(text);
        var others = levels.Where(level => level != text);
        if (!text.Any(char.IsLetterOrDigit))
            return Marks().IsMatch(text) && !others.Any(level => level.Contains('+') && level.Length <= 3);
        if (text is "U" or "u")
            return others.All(level => level.ToUpperInvariant() is "F" or "M" or "Y" or "N");
        if (Initials().IsMatch(words) && !text.Any(char.IsAsciiDigit))
            return 2 * others.Count(level => level.Length == 2 && level.All(char.IsAsciiLetterUpper))
                < levels.Count;
        return Whole().IsMatch(words)
            || (Part().IsMatch(words) && !words.StartsWith("other", StringComparison.Ordinal));
    }

    [GeneratedRegex(@"^'?[-–—?._*]+$")]
    private static partial Regex Marks();

    [GeneratedRegex(@"^(n ?[adkrsic]|d ?k|k ?a|u ?k|rf)$")]
    private static partial Regex Initials();

    /// <summary>Abbreviations, HL7's null flavours, and what programs print for a missing value or an error.</summary>
    [GeneratedRegex(
        @"^(unk|unkn|ukn|asku|nask|nav|msk|niu|nsp|ns ?nc|ns ?nr|dk ?(na|rf|ref)|miss|mis|blank( ?s)?|empty|skip(ped)?|pending|tbd|null|nan|na t|nat|sysmis"
            + @"|na (character|real|integer)|value|div|inap(plicable)?|tuntematon)$"
    )]
    private static partial Regex Whole();

    [GeneratedRegex(
        @"\b(unknown|missing|refus(ed|al|e|é)?|declined|unspecified|undetermined|unavailable|unreported|unrecorded|unstated|undisclosed|unanswered|unsure|unstaged|withheld"
            + @"|(don ?t|do not|doesn ?t|does not) (know|remember|recall)|can ?(no)?t (say|be (assessed|determined))|(prefers?|rather|choose|chose) not"
            + @"|not (known|available|applicable|reported|recorded|stated|specified|given|provided|collected|asked|answered|assessed|ascertained|evaluated|evaluable|done|documented|disclosed|tested|measured|determined|sure|in universe)"
            + @"|no (answer|response|reply|data|information|info|record)|non ?response|(valid|legitimate|logical) skip"
            + @"|unbekannt|fehlend|fehlt|verweigert|keine angaben?|k a|wei(ß|ss) nicht|nicht (bekannt|erhoben|zutreffend|angegeben)|trifft nicht zu"
            + @"|inconnue?|manquante?|ne sait pas|sans (r[ée]ponse|objet)|non (renseign[ée]e?|pr[ée]cis[ée]e?|disponible|connue?)"
            + @"|desconocid[oa]|no (sabe|contesta|consta|responde|aplica|disponible|especificado)|sin (datos?|informaci[óo]n|respuesta)|se ignora"
            + @"|desconhecid[oa]|ignorad[oa]|n[ãa]o (sabe|informad[oa]|respondeu|se aplica)|sem informa[çc][ãa]o"
            + @"|sconosciut[oa]|mancante|ignot[oa]|non (not[oa]|so|sa|risponde|disponibile|rilevat[oa])"
            + @"|onbekend|ontbreekt|weet (het )?niet|geen antwoord|okän[dt]|saknas|vet (ej|inte|ikke)|uk[ej]e?ndt|ukjent|uoplyst|ved ikke|ei tietoa"
            + @"|nieznan[ya]|brak danych|nie wiem|bilinmiyor|неизвестно|нет данных)\b|不明|不详|不詳|未知|缺失|無回答|모름"
    )]
    private static partial Regex Part();
}
