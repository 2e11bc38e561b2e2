using JointThReg.Input;

namespace JointThReg.Model;

/// <summary>The cohort on the unit-free scale of <see cref="Model.Scaling"/>, in the same order.</summary>
internal sealed class StandardCohort
{
    public StandardCohort(Cohort cohort)
    {
        Shape = new ModelShape(cohort);
        Scaling = new Scaling(cohort);
        Subjects = [.. cohort.Subjects.Select(Standardise)];
        Basis = new TimeBasis(
            [.. Subjects.SelectMany(subject => subject.Visits).Select(visit => visit.Time)],
            Shape.Markers.Select(marker => marker.Degree + 1).DefaultIfEmpty(0).Max()
        );
    }

    public ModelShape Shape { get; }

    public Scaling Scaling { get; }

    public TimeBasis Basis { get; }

    public IReadOnlyList<Subject> Subjects { get; }

    private Subject Standardise(Subject subject) =>
        subject with
        {
            Time = subject.Time / Scaling.EventTime,
            Covariates =
            [
                .. subject.Covariates.Select((value, c) => Scaling.Covariates[c].Standardise(value)),
            ],
            Visits = Array.ConvertAll(subject.Visits, Standardise),
        };

    private Visit Standardise(Visit visit)
    {
        var markers = new Measurement[visit.Markers.Length];
        foreach (var (q, marker) in visit.Markers.Index())
            markers[q] = marker with
            {
                Value = marker.IsMissing ? 0 : Scaling.Markers[q].Standardise(marker.Value),
            };
        return new(visit.Time / Scaling.VisitTime, markers);
    }
}
