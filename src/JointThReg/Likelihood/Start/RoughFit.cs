using JointThReg.Model.Parameters;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Start;

/// <summary>A quick fit of the markers alone, for the chains' starting point and the <see cref="NormalApproximation"/>s.</summary>
internal sealed class RoughFit
{
    /// <param name="fitted">Gives the population's values, so that only the subjects' own are fitted.</param>
    public RoughFit(StandardCohort cohort, RoughFit? fitted = null)
    {
        Markers =
        [
            .. cohort.Shape.Markers.Select((_, q) => new RoughMarkerFit(cohort, q, fitted?.Markers[q])),
        ];
        var products = cohort.Subjects.Select((_, i) => ResidualProducts(cohort, i)).ToArray();
        var pairs = cohort
            .Shape.Pairs.Select((_, m) => FitPair([.. products.Select(own => own[m])], fitted?.Logits[m]))
            .ToArray();
        Logits = [.. pairs.Select(pair => pair.Population)];
        Hints = [.. Markers.Select(marker => marker.Hints), .. pairs.Select(pair => pair.Hints)];
    }

    public IReadOnlyList<RoughMarkerFit> Markers { get; }

    /// <summary>The mean and SD of each pair's logit over the subjects.</summary>
    public IReadOnlyList<Scale> Logits { get; }

    /// <summary>For each marker's log variance and then each pair's logit, by subject.</summary>
    public IReadOnlyList<NormalApproximation[]> Hints { get; }

    /// <summary>Fisher's z, doubled, is the logit; its likelihood is about (1 − c²)^(n/2) / (1 − c r)^n.</summary>
    private static (Scale Population, NormalApproximation[] Hints) FitPair(
        (double Correlation, double Freedom)[] subjects,
        Scale? fitted
    )
    {
        var (population, hints) = (fitted ?? new Scale(0, 0.6), new NormalApproximation[subjects.Length]);
        for (var pass = 0; pass < 8; pass++)
        {
            for (var i = 0; i < subjects.Length; i++)
            {
                var (correlation, freedom) = subjects[i];
                var at = hints[i].Posterior(population).Mean;
                var cosine = Math.Tanh(0.5 * at);
                var gap = (correlation - cosine) / (1 - correlation * cosine);
                var precision = 0.25 * freedom * Math.Max(1 - gap * gap, 0.5);
                hints[i] = freedom > 1e-3 ? new(at + 0.5 * freedom * gap / precision, precision) : default;
            }
            population = fitted ?? NormalApproximation.Pool(hints, population);
        }
        return (population, hints);
    }

    /// <summary>For each pair, the partial correlation of a subject's residuals that its cosine stands for.</summary>
    private (double Correlation, double Freedom)[] ResidualProducts(StandardCohort cohort, int subject)
    {
        var count = Markers.Count;
        Span<double> products = stackalloc double[count * count];
        Span<double> shared = stackalloc double[count * count];
        Span<double> residuals = stackalloc double[count];
        Span<double> measured = stackalloc double[count];
        Span<int> seen = stackalloc int[count];
        foreach (var visit in cohort.Subjects[subject].Visits)
        {
            for (var q = 0; q < count; q++)
            {
                measured[q] = visit.Markers[q].IsMissing ? 0 : Math.Sqrt(Markers[q].Freedom[subject]);
                residuals[q] = visit.Markers[q].IsMissing ? 0 : Markers[q].Residual(subject, seen[q]++);
            }
            SmallMatrix.AddOuter(products, residuals, 1);
            SmallMatrix.AddOuter(shared, measured, 1);
        }

        // A ridge stands for the variances' prior, and keeps a few visits from giving a correlation of ±1.
        for (var q = 0; q < count; q++)
            products[q * count + q] += 0.5;
        var result = new (double, double)[cohort.Shape.Pairs.Count];
        Span<double> column = stackalloc double[count];
        for (var l = 0; l < count; l++)
        {
            products.Slice(l * count, count).CopyTo(column);
            for (var k = l + 1; k < count; k++)
                result[k * (k - 1) / 2 + l] = (
                    column[k] / Math.Sqrt(column[l] * products[k * count + k]),
                    shared[k * count + l]
                );
            SmallMatrix.AddOuter(products, column, -1 / column[l]);
        }
        return result;
    }
}
