using System.Globalization;
using JointThReg.Data;
using JointThReg.Numerics;
using JointThReg.Specification;

namespace JointThReg.Simulation;

/// <summary>Turns true values into what a study records: the user's clock and units, rounded, with limits.</summary>
internal sealed class Recorder(Design design)
{
    private readonly string? _format = design.Digits is { } digits ? $"G{digits}" : null;

    public double Time(double fromOrigin) =>
        Value(fromOrigin + design.Spec.Data.Origin, design.Spec.Data.Time);

    public double EventTime(double fromOrigin)
    {
        var time = Value(fromOrigin + design.Spec.Data.Origin, design.Spec.Data.EventTime);
        return time > design.Spec.Data.Origin
            ? time
            : throw Fault(
                $"A subject's event or censoring time ({fromOrigin:G3}) cannot be told from the origin.",
                design.Digits is null ? "Check 'alpha' and 'eta'." : "Raise or remove 'digits'."
            );
    }

    /// <param name="value">On the model's scale, after the transform.</param>
    public Measurement Marker(MarkerSpec marker, double value)
    {
        if (marker.Limit is { } limit && value < marker.Transform.Apply(limit))
            return new(MeasurementKind.BelowLimit, limit);

        var recorded = Round(Invert(marker.Transform, value));
        return double.IsFinite(marker.Transform.Apply(recorded))
            ? new(MeasurementKind.Observed, Math.Max(recorded, marker.Limit ?? recorded))
            : throw Fault(
                $"The marker '{marker.Column}' drew {value:G4}, which no number gives under the transform '{marker.Transform.Name()}'.",
                "Its true values are on the transformed scale: check them, or give it a 'lod'."
            );
    }

    public double Value(double value, string column) =>
        Round(value) is var rounded && double.IsFinite(rounded)
            ? rounded
            : throw Fault($"A value of '{column}' is too large to compute.", "Check the design's numbers.");

    public InputException Fault(string message, string remedy) =>
        new(new Problem(message, remedy) { File = design.Name });

    private double Round(double value) =>
        _format is null
            ? value
            : double.Parse(
                value.ToString(_format, CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            );

    private static double Invert(MarkerTransform transform, double value) =>
        transform switch
        {
            MarkerTransform.None => value,
            MarkerTransform.Log => Math.Exp(value),
            MarkerTransform.Log10 => Math.Pow(10, value),
            MarkerTransform.Log1p => NearZero.Expm1(value),
            MarkerTransform.Sqrt => value < 0 ? double.NaN : value * value,
            _ => throw new ArgumentOutOfRangeException(nameof(transform), transform, "It has no inverse."),
        };
}
