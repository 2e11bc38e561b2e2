using JointThReg.Data;
using JointThReg.Likelihood.Start;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using MathNet.Numerics.Distributions;

namespace JointThReg.Likelihood.Coordinates;

/// <summary>The sites' shifts of one thing, and their SD: of a marker's mean, or of a cause's log y0 or drift.</summary>
/// <remarks>
/// A shift's coordinate is the shift over about its posterior SD, 1/√(1/SD² + subjects). That is non-centred where the SD is too small for the
/// site to show, and centred where it is not.
/// </remarks>
/// <param name="owner">The marker or the cause.</param>
/// <param name="unit">What turns a shift as the kernel has it into the user's units.</param>
/// <param name="drift">For the drift, whose shifts are multiples of its s.</param>
internal sealed class SiteBlock(
    StandardCohort cohort,
    Family sd,
    Family shifts,
    int owner,
    Func<Population, double[]> values,
    Func<double> unit,
    EventBlock? drift = null
) : ParameterBlock(cohort)
{
    private readonly int _sdAt = cohort.Shape.Parameters.Of(sd, owner)[0];
    private readonly Places _at = cohort.Shape.Parameters.Of(shifts, owner);
    private readonly int[] _subjects = SubjectsBySite(cohort.Subjects, cohort.Shape.Sites.Count);
    private Real _sd;
    private Real _logPrior;

    /// <summary>As <see cref="Process.SiteStart"/>, on the unit-free scale.</summary>
    public Real[] Shifts { get; } = new Real[cohort.Shape.Sites.Count + 1];

    private Real Multiple => drift?.DriftScale ?? 1;

    public override void Apply(Real[] coordinates, ref Real jacobian)
    {
        _sd = Positive(coordinates[_sdAt], ref jacobian);
        _logPrior = NormalKernel(_sd, Priors.SiteScale);
        for (var s = 0; s < _at.Count; s++)
        {
            var shrink = 1 / (1 + _subjects[s] * _sd.Square()).Sqrt();
            var score = shrink * coordinates[_at[s]];
            Shifts[s] = Multiple * _sd * score;
            _logPrior += shrink.Log() + NormalKernel(score, 1);
        }
    }

    public override void AddLogPrior(ref Real total) => total += _logPrior;

    /// <summary>Each is a mixture of normals: over the SD for a shift, and for the drift over its scale too.</summary>
    public override void SetMarginalPriors(Func<double, double>[] densities)
    {
        var scales = drift?.Prior.DriftScales() ?? [(unit(), 1)];
        densities[_sdAt] = x =>
            x < 0 ? 0 : 2 * scales.Sum(own => own.Weight * Normal.PDF(0, own.Scale * Priors.SiteScale, x));
        const double Step = 0.25;
        var sds = Enumerable
            .Range(-32, 40)
            .Select(i => Math.Exp(Step * i))
            .Select(size => (Size: size, Weight: 2 * Step * size * Normal.PDF(0, 1, size)))
            .ToList();
        densities
            .AsSpan(_at.Range)
            .Fill(x =>
                scales.Sum(own =>
                    sds.Sum(one =>
                        own.Weight * one.Weight * Normal.PDF(0, own.Scale * one.Size * Priors.SiteScale, x)
                    )
                )
            );
    }

    public override void SetStart(RoughFit rough, (double Centre, double Reach)[] start)
    {
        start[_sdAt] = (-2, 0.7);
        start.AsSpan(_at.Range).Fill((0, 0.5));
    }

    public override void ToUser(Population population)
    {
        sd.Cell(population, Shape.Variables[_sdAt].At) = _sd.Value * Multiple.Value * unit();
        for (var s = 0; s < _at.Count; s++)
            values(population)[s] = Shifts[s].Value * unit();
    }

    public override void FromUser(Population population)
    {
        for (var s = 0; s < Shifts.Length; s++)
            Shifts[s] = values(population)[s] / unit();
    }

    private static int[] SubjectsBySite(IEnumerable<Subject> subjects, int sites)
    {
        var counts = new int[sites + 1];
        foreach (var subject in subjects)
            counts[subject.Site]++;
        return counts;
    }
}
