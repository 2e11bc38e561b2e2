namespace JointThReg.Analysis.Prediction;

/// <summary>A value and the ends of a central 95% interval.</summary>
internal readonly record struct Predicted(double Value, double Lower, double Upper)
{
    public static Predicted Of(double value, IEnumerable<double> draws)
    {
        var spread = Estimate.Of([.. draws]);
        return new(value, spread.Lower, spread.Upper);
    }
}
