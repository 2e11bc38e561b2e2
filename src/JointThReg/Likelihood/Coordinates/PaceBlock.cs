using JointThReg.Likelihood.Start;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using MathNet.Numerics.Distributions;

namespace JointThReg.Likelihood.Coordinates;

/// <summary>One cause's pace for each standardised column of the time-varying covariates.</summary>
internal sealed class PaceBlock(StandardCohort cohort, int cause) : ParameterBlock(cohort)
{
    private readonly Places _at = cohort.Shape.Parameters.Of(Family.Pace, cause);

    public Real[] Values { get; } = new Real[cohort.Shape.PaceCentres.Length];

    /// <summary>The log of the user's running time in a unit of the standardised one, but for T̄.</summary>
    public Real LogUnit { get; private set; }

    /// <summary>What each standardised pace is multiplied by in <see cref="LogUnit"/>.</summary>
    public static IEnumerable<double> Offsets(StandardCohort cohort) =>
        cohort.Scaling.Paces.Zip(cohort.Shape.PaceCentres, (scale, centre) => -scale.Standardise(centre));

    public override void Apply(Real[] coordinates, ref Real jacobian)
    {
        coordinates.AsSpan(_at.Range).CopyTo(Values);
        SetUnit();
    }

    public override void AddLogPrior(ref Real total)
    {
        foreach (var pace in Values)
            total += NormalKernel(pace, Priors.PaceSd);
    }

    public override void SetMarginalPriors(Func<double, double>[] densities)
    {
        for (var k = 0; k < Values.Length; k++)
            densities[_at[k]] = new Normal(0, Priors.PaceSd / Scaling.Paces[k].Sd).Density;
    }

    public override void SetStart(RoughFit rough, (double Centre, double Reach)[] start) =>
        start.AsSpan(_at.Range).Fill((0, 0.1));

    public override void ToUser(Population population)
    {
        for (var k = 0; k < Values.Length; k++)
            population.Causes[cause].Pace[k] = Values[k].Value / Scaling.Paces[k].Sd;
    }

    public override void FromUser(Population population)
    {
        for (var k = 0; k < Values.Length; k++)
            Values[k] = population.Causes[cause].Pace[k] * Scaling.Paces[k].Sd;
        SetUnit();
    }

    private void SetUnit()
    {
        LogUnit = 0;
        for (var k = 0; k < Values.Length; k++)
            LogUnit -= Values[k] * Scaling.Paces[k].Standardise(Shape.PaceCentres[k]);
    }
}
