using System.Text.RegularExpressions;
using JointThReg.Data.Columns;

namespace JointThReg.Data.Layouts.Signs;

/// <summary>What CDISC, mice, Stata, SAS, SPSS, survival and the reshaping functions of R and pandas call their columns.</summary>
internal static partial class LayoutNames
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    public static bool IsLayoutKey(string name) => IsTest(name) || IsImputation(name);

    public static bool IsTest(string name) => Test().IsMatch(Fold(name));

    public static bool IsValue(string name) => Value().IsMatch(Fold(name));

    public static bool IsImputation(string name) => Imputation().IsMatch(Fold(name));

    public static bool IsClock(string name) =>
        NameHints.IsTime(name) || Date().IsMatch(NameHints.Words(name));

    public static bool IsStart(string name) => Start().IsMatch(Fold(name));

    public static bool IsStop(string name) => Stop().IsMatch(Fold(name));

    public static bool IsStatus(string name) =>
        Fold(name).ToLowerInvariant() is "status" or "event" or "death" or "died" or "d";

    private static string Fold(string name) => string.Concat(name.Take(40).Where(char.IsLetterOrDigit));

    [GeneratedRegex(
        "^(param(eter)?|(lab|[a-z]{2})?test|analyte|(assay|lab)(?=name|code)|(bio)?marker|variable|measure|item|loinc|hormone|dv(?=id))(cd|code|name|id|type)?$",
        Options
    )]
    private static partial Regex Test();

    [GeneratedRegex(
        "^(avalc?|[a-z]{2}(stres[nc]|orres)|(lab|test|num|numeric)?(val|values?|results?)(num|numeric|asnumber|value)?|measurement|conc|concentration|dv)$",
        Options
    )]
    private static partial Regex Value();

    [GeneratedRegex("^(imp|imputation|impute|imputed(data)?set)(num|number|no|id)?$|^(mim|mj)$", Options)]
    private static partial Regex Imputation();

    [GeneratedRegex(@"date|(days?|dy|dtc?)\b")]
    private static partial Regex Date();

    [GeneratedRegex("^(t|time|day|age)?(start|begin)(time|day|age)?$|^(t0|time0|time1)$", Options)]
    private static partial Regex Start();

    [GeneratedRegex("^(t|time|day|age)?(stop|end)(time|day|age)?$|^(t|t1|time2)$", Options)]
    private static partial Regex Stop();
}
