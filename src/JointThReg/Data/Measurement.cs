namespace JointThReg.Data;

internal enum MeasurementKind : byte
{
    Missing,
    Observed,
    BelowLimit,
    AboveLimit,
}

/// <param name="Value">After the marker's transform. For a censored measurement, its limit.</param>
internal readonly record struct Measurement(MeasurementKind Kind, double Value)
{
    public bool IsMissing => Kind == MeasurementKind.Missing;

    public bool IsCensored => Kind is MeasurementKind.BelowLimit or MeasurementKind.AboveLimit;
}
