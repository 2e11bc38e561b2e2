using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Fitting;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;

namespace JointThReg.Tests.Analysis;

/// <summary>Synthetic cohorts and draws, made without the sampler or the simulator.</summary>
internal static class Synthetic
{
    public static Covariate Numeric(string name) => new(name, EventParts.Both, []);

    public static Cohort Cohort(
        string[] markers,
        Covariate[] covariates,
        IEnumerable<double[]> rows,
        double origin = 0
    ) =>
        new(
            new ModelSpec
            {
                Data = new DataSpec { Origin = origin },
                Markers = [.. markers.Select(name => new MarkerSpec(name))],
                Covariates = [.. covariates.Select(covariate => new CovariateSpec(covariate.Name))],
            },
            covariates,
            [.. rows.Select((row, i) => new Subject($"{i}", 10, true, row, []))]
        );

    public static Population Draw(Cohort cohort, double[] alpha, double[] eta, params double[] correlations)
    {
        var draw = new Population(new ModelShape(cohort));
        alpha.CopyTo(draw.Alpha, 0);
        eta.CopyTo(draw.Eta, 0);
        foreach (var (q, correlation) in correlations.Index())
            draw.Omega[q][0, 1] = draw.Omega[q][1, 0] = correlation;
        return draw;
    }

    /// <summary>One chain, its columns reversed: only their names say which is which.</summary>
    public static PopulationDraws Draws(params Population[] draws)
    {
        var shape = draws[0].Shape;
        string[] names = [.. shape.Variables.Select(variable => variable.Name).Reverse()];
        double[][] rows = [.. draws.Select(draw => Enumerable.Reverse(draw.Flatten()).ToArray())];
        return new PopulationDraws(shape, [new ChainDraws(1, names, rows, [])]);
    }

    /// <summary>Draws W as the model states it, for markers with two random effects.</summary>
    public static FirstHit Subject(
        Population draw,
        double[] row,
        SeededRandom random,
        Action<List<double>> change = null
    )
    {
        List<double> w = [1];
        foreach (var omega in draw.Omega)
        {
            var (intercept, r) = (random.NextNormal(), omega[0, 1]);
            w.AddRange(
                intercept,
                r * intercept + Math.Sqrt(1 - r * r) * random.NextNormal(),
                random.NextNormal()
            );
        }
        w.AddRange(row);
        if (draw.Shape.Subject.Frailty is not null)
            w.Add(random.NextNormal());
        change?.Invoke(w);
        return new(
            Math.Exp(w.Zip(draw.Alpha, (x, y) => x * y).Sum()),
            w.Zip(draw.Eta, (x, y) => x * y).Sum()
        );
    }

    /// <summary>An inverse Gaussian time (Michael, Schucany and Haas 1976), which owes nothing to our S(t).</summary>
    public static double EventTime(FirstHit subject, SeededRandom random)
    {
        var (start, drift, _) = subject;
        if (drift > 0 && random.NextDouble() > Math.Exp(-2 * start * drift))
            return double.PositiveInfinity;
        var mean = start / Math.Abs(drift);
        var half = mean * Math.Pow(random.NextNormal(), 2) / (2 * start * start);
        var root = mean / (1 + half + Math.Sqrt(half * (2 + half)));
        return random.NextDouble() <= mean / (mean + root) ? root : mean * mean / root;
    }
}
