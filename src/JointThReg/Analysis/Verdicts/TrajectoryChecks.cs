using JointThReg.Data;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Analysis.Verdicts;

/// <summary>
/// Tests what a marker's trajectories leave over. Residuals from each subject's own least-squares fit are free of their random
/// effects, and their direction is free of their variance. So under the model they owe nothing to the event, however the event
/// decides who is followed. Each test allows for the other departures as far as it can, so that the one that fires names the cause.
/// </summary>
internal sealed class TrajectoryChecks
{
    /// <summary>Visits are marked in the second last gap before the event, in the last, and after the event.</summary>
    private const int Windows = 3;

    private readonly Cohort _cohort;
    private readonly MarkerSpec _marker;
    private readonly double[][] _values;
    private readonly OwnFit[] _fits;
    private readonly double _gap;

    /// <summary>The powers of time that all subjects share, up to one that the model lacks. The windows' columns follow.</summary>
    private readonly int[] _powers;

    private TrajectoryChecks(Cohort cohort, Population at, int marker, double[][] values)
    {
        (_cohort, _marker, _values) = (cohort, cohort.Spec.Markers[marker], values);
        _fits = [.. cohort.Subjects.Select(subject => new OwnFit(new(subject, marker, at), _marker.Random))];
        _gap = cohort.MedianGap() ?? double.NaN;
        _powers = [.. Enumerable.Range(_marker.Random, _marker.Degree + 2 - _marker.Random)];
    }

    /// <summary>The lag that leaves out the visits that <see cref="Assumption.NoTurn"/> was tested on, to two digits.</summary>
    public static double UsualLag(Cohort cohort) =>
        (Windows - 1) * cohort.MedianGap() is { } lag ? Rounding.ToTwoDigits(lag) : double.NaN;

    /// <summary>Only the assumptions that the model makes, and that some option removes.</summary>
    /// <param name="values">From <see cref="CompletedValues"/>.</param>
    public static List<AssumptionCheck> Of(Cohort cohort, Population at, int marker, double[][] values)
    {
        var (self, checks) = (new TrajectoryChecks(cohort, at, marker, values), new List<AssumptionCheck>());
        var (spec, shared) = (self._marker, self._powers.Length);
        var subjects = self._fits.Select((_, i) => self.Regression(i, at.Psi[marker])).ToList();
        if (spec is { Knots.Count: 0, Degree: < MarkerSpec.MaxDegree })
            Add(Assumption.MeanShape, ScoreTest.Joint(ScoreTest.Efficient(subjects, [shared - 1])));
        if (!(cohort.Spec.Sample.Lag > 0))
            Add(
                Assumption.NoTurn,
                ScoreTest.Joint(ScoreTest.Efficient(subjects, [.. Enumerable.Range(shared, Windows)]))
            );
        // Where follow-up ends at the event, either of these sets the other off. The weaker waits for the stronger's remedy.
        if (checks is [{ Undermines: true } bend, { Undermines: true } turn] && bend.PValue != turn.PValue)
            checks.Remove(bend.PValue < turn.PValue ? turn : bend);

        var misfit = ScoreTest.Estimate(subjects);
        var canBend = spec.Random < (spec.Knots.Count > 0 ? 2 : MarkerSpec.MaxRandom);
        if (!at.Shape.IsSerial)
            Add(Assumption.IndependentResiduals, Tail(i => self.SerialScore(i, misfit, canBend)));
        // Wandering residuals look like curves of the subjects' own, so that test has to wait for a fit that allows for them.
        if (canBend && checks is not [.., { Assumption: Assumption.IndependentResiduals, Undermines: true }])
            Add(Assumption.OwnShape, Tail(i => self.BendScore(i, misfit)));
        return checks;

        void Add(Assumption assumption, double p) => checks.Add(AssumptionCheck.Of(assumption, marker, p));

        double Tail(Func<int, double> score) =>
            ScoreTest.UpperTail(ScoreTest.Z(Enumerable.Range(0, values.Length).Select(score)));
    }

    /// <summary>A subject's part in regressing the residuals on the shared columns, weighted by its shrunken precision.</summary>
    private (Vector<double>, Matrix<double>) Regression(int subject, double psi)
    {
        var (fit, count) = (_fits[subject], _powers.Length + Windows);
        var rest = fit.Residuals(j => _values[subject][j] - fit.Series.Means[j]);
        double[][] columns =
        [
            .. Enumerable.Range(0, count).Select(k => fit.Residuals(j => Column(subject, k, j))),
        ];
        // A scaled inverse chi-square with these degrees of freedom has about the spread Psi on the log scale.
        var prior = 2 / (psi * psi);
        var weight = (prior + fit.Freedom) / (prior + SmallMatrix.Dot(rest, rest));
        return (
            Vector<double>.Build.Dense(count, k => weight * SmallMatrix.Dot(columns[k], rest)),
            Matrix<double>.Build.Dense(count, count, (k, l) =>
                weight * SmallMatrix.Dot(columns[k], columns[l])
            )
        );
    }

    private double Column(int subject, int column, int visit)
    {
        var (own, time) = (_cohort.Subjects[subject], _fits[subject].Series.Times[visit]);
        if (column < _powers.Length)
            return Math.Pow(time, _powers[column]);
        var window = Math.Min(Math.Ceiling((time - own.Midpoint) / _gap), 1) + Windows - 2;
        return own.HadEvent && window == column - _powers.Length ? 1 : 0;
    }

    private double[] Residuals(int subject, OwnFit fit, Vector<double> misfit) =>
        fit.Residuals(j =>
            _values[subject][j]
            - fit.Series.Means[j]
            - Enumerable.Range(0, misfit.Count).Sum(k => misfit[k] * Column(subject, k, j))
        );

    /// <summary>Durbin and Watson's ratio less its exact mean, with near visits counting for more.</summary>
    private double SerialScore(int subject, Vector<double> misfit, bool canBend)
    {
        var fit = canBend ? new(_fits[subject].Series, _marker.Random + 1) : _fits[subject];
        var (rest, times) = (Residuals(subject, fit, misfit), fit.Series.Times);
        var squares = SmallMatrix.Dot(rest, rest);
        return fit.Freedom < 2 || squares == 0
            ? 0
            : fit.Freedom * Neighbours(rest) / squares + fit.Basis.Sum(Neighbours);

        double Neighbours(double[] x) =>
            Enumerable
                .Range(1, x.Length - 1)
                .Sum(j => x[j - 1] * x[j] * Math.Exp((times[j - 1] - times[j]) / _gap));
    }

    /// <summary>The share of the squared residuals that the next power of time explains, less its exact mean.</summary>
    private double BendScore(int subject, Vector<double> misfit)
    {
        var fit = _fits[subject];
        var (rest, bend) = (Residuals(subject, fit, misfit), fit.Residuals(j => Column(subject, 0, j)));
        var (squares, along) = (SmallMatrix.Dot(rest, rest), SmallMatrix.Dot(rest, bend));
        // The root of the score's own weight, or the few who were followed longest would be the whole test.
        var length = Math.Sqrt(SmallMatrix.Dot(bend, bend));
        return fit.Freedom < 2 || squares * length == 0
            ? 0
            : fit.Freedom * along * along / (squares * length) - length;
    }
}
