using JointThReg.Specification;

namespace JointThReg.Data.Layouts;

/// <summary>Stops a layout that no file could have.</summary>
internal static class LayoutChecks
{
    public static void Check(ModelSpec spec, Findings findings)
    {
        var layout = spec.Layout;
        Needs("--test", layout.Test is not null, "--value COLUMN", layout.Value is not null);
        Needs("--value", layout.Value is not null, "--test COLUMN", layout.Test is not null);
        Needs("--time-from-names", layout.TimeFromNames, "--wide", layout.Wide);
        Needs("--drop-carried", layout.DropCarried, "--start-stop", layout.StartStop);
        Needs("--copy", layout.Copy is not null, "--imputation COLUMN", layout.Imputation is not null);
        if (layout.TimeFromNames && spec.Data.OriginColumn is not null)
            findings.Add(
                "With --time-from-names the times are numbers, and the origin is a column of dates.",
                "Give the origin as a number."
            );
        findings.ThrowIfAny();

        void Needs(string flag, bool isGiven, string other, bool hasOther)
        {
            if (isGiven && !hasOther)
                findings.Add($"{flag} has no use alone.", $"Add {other}, or leave it out.");
        }
    }
}
