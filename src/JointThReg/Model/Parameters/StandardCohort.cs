using JointThReg.Data;
using JointThReg.Model.Markers;
using JointThReg.Specification;

namespace JointThReg.Model.Parameters;

/// <summary>The cohort on the unit-free scale of <see cref="Model.Scaling"/>, in the same order. A visit's covariates are here the shape's mean columns, and a subject's its whole design row.</summary>
internal sealed class StandardCohort
{
    public StandardCohort(Cohort cohort)
    {
        (Shape, Priors) = (new ModelShape(cohort), cohort.Spec.Priors);
        Scaling = new Scaling(cohort);
        Subjects = [.. cohort.Subjects.Select(Standardise)];
        Basis = new TimeBasis(
            [.. Subjects.SelectMany(subject => subject.Visits).Select(visit => visit.Time)],
            Shape.Markers.Select(marker => marker.Degree + 1).DefaultIfEmpty(0).Max()
        );
    }

    /// <summary>One subject, who need not belong to the cohort, on its scale and in its basis.</summary>
    public StandardCohort(StandardCohort fitted, Subject subject)
    {
        (Shape, Priors, Scaling, Basis) = (fitted.Shape, fitted.Priors, fitted.Scaling, fitted.Basis);
        Subjects = [Standardise(subject)];
    }

    public ModelShape Shape { get; }

    public PriorSpec Priors { get; }

    public Scaling Scaling { get; }

    public TimeBasis Basis { get; }

    public IReadOnlyList<Subject> Subjects { get; }

    /// <summary>A visit's row of the basis that all markers share: the polynomials, then the mean columns.</summary>
    public void Evaluate(Visit visit, Span<double> basis)
    {
        Basis.Evaluate(visit.Time, basis);
        visit.Covariates.CopyTo(basis[Basis.Size..]);
    }

    /// <summary>The columns of that basis which a marker's mean has, in the order of its beta.</summary>
    public double[] RowOf(Visit visit, int[] columns)
    {
        Span<double> basis = stackalloc double[Basis.Size + visit.Covariates.Length];
        Evaluate(visit, basis);
        var row = new double[columns.Length];
        for (var j = 0; j < row.Length; j++)
            row[j] = basis[columns[j]];
        return row;
    }

    private Subject Standardise(Subject subject) =>
        subject with
        {
            Time = subject.Time / Scaling.EventTime,
            Entry = subject.Entry / Scaling.EventTime,
            Lower = subject.Lower / Scaling.EventTime,
            Covariates =
            [
                .. Shape
                    .Subject.DesignRow(subject.Covariates)
                    .Select((value, c) => Scaling.Covariates[c].Standardise(value)),
            ],
            Path = Array.ConvertAll(subject.Path, stretch => new Stretch(
                stretch.From / Scaling.EventTime,
                [.. stretch.Values.Select((value, k) => Scaling.Paces[k].Standardise(value))]
            )),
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
        return new(visit.Time / Scaling.VisitTime, markers)
        {
            Covariates = Shape.MeanColumns.Length == 0 ? [] : MeanColumnsAt(visit),
        };
    }

    private double[] MeanColumnsAt(Visit visit)
    {
        return
        [
            .. Shape.MeanColumns.Select(
                (column, j) => Scaling.MeanColumns[j].Standardise(column.At(visit.Time, visit.Covariates))
            ),
        ];
    }
}
