namespace JointThReg.Report.Plots;

internal enum KeyMark
{
    Line,
    LineWithBand,
    Symbol,
    Bar,
}

/// <summary>One item of a legend.</summary>
internal sealed record KeyEntry(string Label, Pen Pen, KeyMark Mark = KeyMark.Line);
