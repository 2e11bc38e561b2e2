using JointThReg.Likelihood.Start;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using MathNet.Numerics.Distributions;

namespace JointThReg.Likelihood.Coordinates;

/// <summary>The shapes of the Beta distribution of each pair's residual cosine. The coordinates are their logs.</summary>
internal sealed class PairsBlock(StandardCohort cohort) : ParameterBlock(cohort)
{
    private readonly Places _aAt = cohort.Shape.Parameters.Of(Family.A);
    private readonly Places _bAt = cohort.Shape.Parameters.Of(Family.B);

    public Real[] A { get; } = new Real[cohort.Shape.Pairs.Count];

    public Real[] B { get; } = new Real[cohort.Shape.Pairs.Count];

    public override void Apply(Real[] coordinates, ref Real jacobian)
    {
        for (var m = 0; m < A.Length; m++)
            A[m] = Positive(coordinates[_aAt[m]], ref jacobian);
        for (var m = 0; m < B.Length; m++)
            B[m] = Positive(coordinates[_bAt[m]], ref jacobian);
    }

    public override void AddLogPrior(ref Real total)
    {
        for (var m = 0; m < A.Length; m++)
            total -= Priors.CorrelationRate * (A[m] + B[m]);
    }

    public override void SetMarginalPriors(Func<double, double>[] densities)
    {
        for (var m = 0; m < A.Length; m++)
            densities[_aAt[m]] = densities[_bAt[m]] = new Exponential(Priors.CorrelationRate).Density;
    }

    public override void SetStart(RoughFit rough, (double Centre, double Reach)[] start)
    {
        foreach (var (m, (mean, sd)) in rough.Logits.Index())
            (start[_aAt[m]], start[_bAt[m]]) = (Near(mean, sd), Near(-mean, sd));

        static (double, double) Near(double logit, double sd) =>
            (Math.Log((1 + Math.Exp(logit)) / Math.Max(sd * sd, 0.15)), 0.3);
    }

    public override void ToUser(Population population)
    {
        for (var m = 0; m < A.Length; m++)
            (population.A[m], population.B[m]) = (A[m].Value, B[m].Value);
    }

    public override void FromUser(Population population)
    {
        for (var m = 0; m < A.Length; m++)
            (A[m], B[m]) = (population.A[m], population.B[m]);
    }
}
