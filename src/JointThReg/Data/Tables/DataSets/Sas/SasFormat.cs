using System.Text.RegularExpressions;

namespace JointThReg.Data.Tables.DataSets.Sas;

/// <summary>What the name of a numeric column's format says about its values.</summary>
internal static partial class SasFormat
{
    /// <summary>A time of day or a duration has none, and stays a number of seconds.</summary>
    public static Calendar? CalendarOf(string format) =>
        OfSeconds().IsMatch(Bare(format)) ? Calendar.SecondsFrom1960
        : OfDays().IsMatch(Bare(format)) ? Calendar.DaysFrom1960
        : null;

    public static Variable Variable(string name, string format) =>
        new(name)
        {
            AbsentLabels =
                CalendarOf(format) is null && !OfNumbers().IsMatch(Bare(format)) ? Bare(format) : null,
        };

    /// <summary>Without the width that some writers leave on it.</summary>
    private static string Bare(string format) => format.ToUpperInvariant().TrimEnd([.. "0123456789."]);

    [GeneratedRegex(
        "^(DATETIME|DATEAMPM|MDYAMPM|DT(DATE|MONYY|WKDATX|YEAR|YYQC)|([BE]|IS)8601(D[NTXZ]|LX)|NLDATM[A-Z]*|EURDFDT)$"
    )]
    private static partial Regex OfSeconds();

    [GeneratedRegex(
        "^(DATE|DAY|(DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]?|DOWNAME|JUL(DAY|IAN)|MON(NAME|TH|YY)|QTRR?|WEEK(DAT[EX]|DAY|[UVW])|WORDDAT[EX]|YEAR|YYMON|([BE]|IS)8601DA|NLDATE[A-Z]*|EURDF(DD|DE|MY|WDX|WKX)|MINGUO|NENGO)$"
    )]
    private static partial Regex OfDays();

    [GeneratedRegex(
        "^(|BEST[DX]?|[DEFZ]|(COMMA|DOLLAR|EURO|NUM)X?|PERCENTN?|NEGPAREN|PVALUE|NL(NUM|MNY|PCT|BEST)[A-Z]*|TIME(AMPM)?|TOD|HHMM|HOUR|MMSS|([BE]|IS)8601(TM|TZ|LZ))$"
    )]
    private static partial Regex OfNumbers();
}
