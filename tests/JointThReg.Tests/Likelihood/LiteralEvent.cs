using JointThReg.Data;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Specification;
using MathNet.Numerics;

namespace JointThReg.Tests.Likelihood;

/// <summary>Causes, running time, products and sites as docs/model.md states them, for the covariates of <see cref="RandomCohort.Rich"/>.</summary>
internal static class LiteralEvent
{
    /// <summary>A whole W, from the unseen terms by name.</summary>
    public static double[] W(
        ModelSpec spec,
        ModelShape shape,
        Subject subject,
        Func<EventTerm, double> unseen
    )
    {
        return [1, .. shape.Terms.Select(Value)];

        double Value(EventTerm term) =>
            term.Kind switch
            {
                TermKind.Covariate => subject.Covariates[term.Index],
                TermKind.Pace => 0,
                TermKind.Interaction => Centred(term.Name[..1]) * Centred(term.Name[2..]),
                _ => unseen(term),
            };

        double Centred(string name) =>
            Value(shape.Terms.First(term => term.Name == name))
            - (spec.Covariates.FirstOrDefault(own => own.Column == name)?.Centres[0] ?? 0);
    }

    public static FirstHit Process(Process cause, Subject subject, double[] w) =>
        new(
            Math.Exp(w.Zip(cause.Alpha, (x, y) => x * y).Sum() + cause.SiteStart[subject.Site]),
            w.Zip(cause.Eta, (x, y) => x * y).Sum() + cause.SiteDrift[subject.Site]
        );

    public static double LogRate(ModelSpec spec, Process cause, Subject subject, double time) =>
        spec
            .TimeVarying.Select(
                (own, k) =>
                    cause.Pace[k]
                    * (subject.Path.Last(stretch => stretch.From < time).Values[k] - own.Centres[0])
            )
            .Sum();

    public static double Running(ModelSpec spec, Process cause, Subject subject, double time)
    {
        double[] cuts =
        [
            0,
            .. subject.Path.Select(stretch => stretch.From).Where(from => from > 0 && from < time),
            time,
        ];
        return time == 0
            ? 0
            : cuts.Zip(cuts.Skip(1), (from, to) => (to - from) * Math.Exp(LogRate(spec, cause, subject, to)))
                .Sum();
    }

    /// <summary>The log of f r′ for the subject's cause times the others' S; for a censored subject, of every S.</summary>
    public static double At(ModelSpec spec, Population at, Subject subject, double[] w, double time) =>
        at
            .Causes.Select(
                (cause, c) =>
                    subject.HadEvent && c == subject.Cause
                        ? Process(cause, subject, w).LogDensity(Running(spec, cause, subject, time))
                            + LogRate(spec, cause, subject, time)
                        : Process(cause, subject, w).LogSurvival(Running(spec, cause, subject, time))
            )
            .Sum();

    /// <summary>That at the subject's time, or its integral over their interval.</summary>
    public static double LogOutcome(ModelSpec spec, Population at, Subject subject, double[] w, int order)
    {
        if (subject.Lower is not { } lower)
            return At(spec, at, subject, w, subject.Time);
        double[] cuts =
        [
            lower,
            .. subject.Path.Select(stretch => stretch.From).Where(from => from > lower),
            subject.Time,
        ];
        return Math.Log(
            cuts.Zip(cuts.Skip(1), (from, to) =>
                    Integrate.GaussLegendre(t => Math.Exp(At(spec, at, subject, w, t)), from, to, order)
                )
                .Sum()
        );
    }

    /// <summary>
    /// The model with none of these that one subject follows in running time. With competing causes it has the markers alone.
    /// </summary>
    public static (Subject Subject, Population At) Plain(Cohort cohort, Population at, Subject subject)
    {
        var (spec, shape, cause) = (cohort.Spec, at.Shape, at.Causes[0]);
        var predictors = spec.Predictors with { Interactions = new() };
        var plain = new Population(
            new(
                spec with
                {
                    Data = new(),
                    TimeVarying = new(),
                    Predictors = predictors,
                },
                cohort.Covariates,
                cohort.MeanCovariates
            )
        );
        foreach (
            var variable in plain.Shape.Variables.Where(variable => variable.Family.Scope != Scope.Event)
        )
            variable.Family.Cell(plain, variable.At) = variable.Family.Cell(at, variable.At);
        plain = new(plain.Shape, plain.Flatten());
        for (var q = 0; q < plain.Beta.Length; q++)
            plain.Beta[q][0] += at.SiteMean[q][subject.Site];
        if (shape.HasCauses)
            return (subject with { Time = 0, HadEvent = false }, plain);
        var centre = Process(cause, subject, W(spec, shape, subject, _ => 0));
        (plain.Alpha[0], plain.Eta[0]) = (Math.Log(centre.Start), centre.Drift);
        foreach (
            var (k, term) in plain.Shape.Terms.Index().Where(term => term.Item.Kind != TermKind.Covariate)
        )
        {
            var moved = Process(
                cause,
                subject,
                W(spec, shape, subject, other => other.Name == term.Name ? 1 : 0)
            );
            (plain.Alpha[k + 1], plain.Eta[k + 1]) = (
                Math.Log(moved.Start / centre.Start),
                moved.Drift - centre.Drift
            );
        }
        return (
            subject with
            {
                Time = Clock(subject.Time),
                Entry = Clock(subject.Entry),
                Lower = subject.Lower is { } lower ? Clock(lower) : null,
            },
            plain
        );

        double Clock(double time) => Running(spec, cause, subject, time);
    }
}
