using MathNet.Numerics;

namespace JointThReg.Numerics;

/// <summary>A number whose arithmetic a <see cref="Numerics.Tape"/> records. With no tape it is a constant.</summary>
internal readonly record struct Real(Tape? Tape, int Node, double Value)
{
    public static implicit operator Real(double value) => new(null, 0, value);

    public static Real operator +(Real x, Real y) => Of(x.Value + y.Value, x, 1, y, 1);

    public static Real operator -(Real x, Real y) => Of(x.Value - y.Value, x, 1, y, -1);

    public static Real operator *(Real x, Real y) => Of(x.Value * y.Value, x, y.Value, y, x.Value);

    public static Real operator /(Real x, Real y) =>
        Of(x.Value / y.Value, x, 1 / y.Value, y, -x.Value / (y.Value * y.Value));

    public static Real operator -(Real x) => x.Map(-x.Value, -1);

    public Real Square() => Map(Value * Value, 2 * Value);

    public Real Exp()
    {
        var exp = Math.Exp(Value);
        return Map(exp, exp);
    }

    public Real Log() => Map(Math.Log(Value), 1 / Value);

    public Real Sqrt()
    {
        var root = Math.Sqrt(Value);
        return Map(root, 0.5 / root);
    }

    public Real Cosh() => Map(Math.Cosh(Value), Math.Sinh(Value));

    public Real Sinh() => Map(Math.Sinh(Value), Math.Cosh(Value));

    public Real LogGamma() => Map(SpecialFunctions.GammaLn(Value), SpecialFunctions.DiGamma(Value));

    private Real Map(double value, double slope) => Tape?.Record(value, Node, slope, 0, 0) ?? value;

    private static Real Of(double value, Real x, double xSlope, Real y, double ySlope) =>
        (x.Tape ?? y.Tape)?.Record(value, x.Node, xSlope, y.Node, ySlope) ?? value;
}
