using System.Text.RegularExpressions;
using JointThReg.Data.Tables;

namespace JointThReg.Data.Columns;

/// <summary>What the words of a column's name, or of a code, say that it holds.</summary>
internal static partial class NameHints
{
    private const string Filler =
        "age|date|dt|time|days?|months?|years?|yrs?|at|of|to|on|study|trial|alter|edad|datum|fecha";
    private const string Qualifier =
        "id|no|nr|num|number|n|code|cd|study|trial|treating|treatment|recruiting|recruitment|clinical|medical";

    /// <summary>CDISC's flag, in which 0 is the event by definition.</summary>
    public static bool IsCdiscCensoring(string name) =>
        Words(name).Contains("cnsr", StringComparison.Ordinal);

    /// <summary>Whether it speaks of being censored, alive or free of the event.</summary>
    public static bool MeansNoEvent(string name) => NoEvent().IsMatch(Words(name));

    public static bool MeansDeath(string name) => Death().IsMatch(Words(name)) && !MeansNoEvent(name);

    public static bool IsAge(string name) => Age().IsMatch(Words(name));

    public static bool IsTime(string name) => Time().IsMatch(Words(name));

    /// <summary>A site, a region or the like, whose numbers can only be labels.</summary>
    public static bool IsLabel(string name) => Label().IsMatch(Words(name));

    /// <summary>An arm, a group or the like, whose numbers may also be an order.</summary>
    public static bool IsGroup(string name) => Group().IsMatch(Words(name));

    public static string? FindEntry(SourceTable table) => Find(table, Entry());

    public static string? FindLastContact(SourceTable table) => Find(table, LastContact());

    /// <summary>In lower case between single spaces, without digits: "isCensored_2" is "is censored".</summary>
    public static string Words(string text) =>
        text.Length > 200
            ? ""
            : string.Join(' ', Word().Matches(text).Select(word => word.Value)).ToLowerInvariant();

    private static string? Find(SourceTable table, Regex pattern) =>
        table.Header.FirstOrDefault(name => pattern.IsMatch(Words(name)));

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Lo}+")]
    private static partial Regex Word();

    [GeneratedRegex(
        @"(?<!\b(un|non|not|no|nicht) ?|li|de|as)([cz]en[sz](?!us|or?ial)|cnsr)|^csr$|цензур|删失|打ち切り"
            + @"|(?<!\bnot |\b(dead|death) (or )?)\b(is)?(alive|living|survived|survivor|surviving|vivo|vivante?|lebend|lebt|levend|levande)\b(?! (or )?(dead|death))"
            + @"|(\b|event|disease|relapse|progression|recurrence)free( flag| yn| fl)?$|ereignisfrei"
            + @"|\b(no|not|non|without) ?(event|dead|death|died|failure|relapse|progression|recurrence)\b|^(lost( to follow ?up)?|ltfu)$"
    )]
    private static partial Regex NoEvent();

    [GeneratedRegex(
        @"\b(dead|death|died|deceased|dth(fl)?|mortality|tod|verstorben|d[ée]c[èe]s|d[ée]c[ée]d[ée]|muert[eo]|fallecido|mort[eo]?|[óo]bito|overleden)\b"
    )]
    private static partial Regex Death();

    [GeneratedRegex(
        @"\b([aâ]ge(?!nt|nc)|alter\b|edad|idade|età|leeftijd|birth|born|dob\b|brthdt)|\b(entry|exit|event|visit)age\b"
    )]
    private static partial Regex Age();

    [GeneratedRegex(@"time|\b(days?|weeks?|months?|years?|yrs?|age|ady|t)\b")]
    private static partial Regex Time();

    [GeneratedRegex(
        $@"^(({Qualifier}) ?)*(site|cent(er|re|ro)|zentrum|standort|sede|clinic|klinik|hospital|hosp|h[ôo]pital|inst(itution)?|facility|practice|ward"
            + @"|region|country|state|province|county|district|city|village|zip|postcode|postal|registry|cluster|batch|plate|lab|laboratory|investigator|inv|surgeon"
            + $@"|race|ethnic(ity)?|ethnic group|race ethnicity|marital( status)?|occupation)( ?({Qualifier}))*$| (code|cd)$"
    )]
    private static partial Regex Label();

    [GeneratedRegex(
        $@"^(({Qualifier}) ?)*(group|grp|arm|trt( ?[ap])?|treatment|cohort|study|trial|stratum|strata)( ?({Qualifier}))*$|\b(type|subtype)$"
    )]
    private static partial Regex Group();

    [GeneratedRegex(
        $@"^(({Filler}) ?)*(entry|enter(ed)?|enrol\w*|recruit\w*|inclusion|eintritt)( ?({Filler}))*$"
            + @"|^(age|date) ?(at |of )?(base(line)?|bl|init(ial)?|start|first( visit)?|in)$|^(base(line)?|bl|initial|start|first( visit)?) ?(age|date)$"
    )]
    private static partial Regex Entry();

    [GeneratedRegex(
        @"last ?(follow|fu\b|contact|seen|known|alive|news)|lst ?alv|censor\w* (time|date|days?|age)|(time|date|days?|age) (of |at |to )?censor"
    )]
    private static partial Regex LastContact();
}
