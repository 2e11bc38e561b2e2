using System.Text;
using JointThReg.Data;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Specification;

namespace JointThReg.Simulation;

/// <summary>Writes the design file of cohorts like a pilot's, which the user can then read and change.</summary>
/// <param name="truth">The pilot's posterior means.</param>
internal sealed class PilotDesign(Cohort pilot, Population truth, string name)
{
    private readonly StringBuilder _text = new();
    private readonly ModelShape _shape = truth.Shape;

    /// <summary>Where the design cannot follow the pilot.</summary>
    public List<string> Warnings { get; } = [];

    public string Write()
    {
        if (_shape.HasRichEvent)
            throw new InputException(
                "A fit with causes, time-varying covariates, interactions or sites cannot be a pilot.",
                "Fit the pilot without them, or write a design file that has them."
            );
        _text.Append(
            "# Synthetic cohorts like a pilot's. The true values are its posterior means.\n"
                + "# The covariates' values are those of its subjects: participant-level data.\n"
        );
        Table("", ("size", pilot.Subjects.Count));
        Table(
            "[data]",
            ("time", FreeName("time")),
            ("origin", pilot.Spec.Data.Origin),
            ("id", FreeName("id")),
            ("event_time", FreeName("event_time")),
            ("event", FreeName("event"))
        );
        for (var q = 0; q < _shape.Markers.Count; q++)
            Marker(q);
        Dependence();
        foreach (var covariate in pilot.Covariates)
            Covariate(covariate);
        foreach (var covariate in pilot.MeanCovariates)
            MeanCovariate(covariate);
        Table(
            "[event]",
            ("alpha", truth.Alpha[0]),
            ("eta", truth.Eta[0]),
            ("omit_y0", Omitted(EventParts.Start)),
            ("omit_drift", Omitted(EventParts.Drift)),
            ("assessed_every", PilotFollowUp.AssessedEvery(pilot))
        );
        if (_shape.Subject.Frailty is var (column, _))
            Table(
                "[frailty]",
                ("alpha", truth.Alpha[column]),
                ("eta", truth.Eta[column]),
                ("as_fitted", true)
            );
        foreach (var (header, pairs) in PilotFollowUp.Tables(pilot))
            Table(header, pairs);
        if (pilot.Spec.Sample.Lag is { } lag)
            Table("[fit]", ("lag", lag));
        return _text.ToString();
    }

    private void Table(string header, params IEnumerable<(string Key, object? Value)> pairs) =>
        _text.Append(ModelFileWriter.Table(header.Length > 0 ? "\n" + header : "", pairs)).Append('\n');

    /// <summary>A design's names are stricter than a data file's.</summary>
    private string Name(string own)
    {
        var plain = string.Concat(own.Select(c => char.IsLetterOrDigit(c) || c is '.' or '-' ? c : '_'));
        var allowed = DesignTable.IsName(plain) ? plain : "x" + plain;
        if (
            allowed != own
            && $"The design calls {Spelling.Quote(own)} '{allowed}'." is var note
            && !Warnings.Contains(note)
        )
            Warnings.Add(note);
        return allowed;
    }

    private string FreeName(string usual) =>
        _shape
            .Markers.Select(marker => marker.Column)
            .Concat(pilot.Covariates.Select(c => c.Name))
            .Contains(usual, StringComparer.OrdinalIgnoreCase)
            ? FreeName(usual + "_")
            : usual;

    private int[] Columns(Func<EventTerm, bool> has) =>
        [.. Enumerable.Range(1, _shape.Terms.Count).Where(k => has(_shape.Terms[k - 1]))];

    private string TermName(EventTerm term) =>
        Name(_shape.Markers[term.Source].Column) + term.Name[term.Name.LastIndexOf('.')..];

    private string[]? Omitted(EventParts part) =>
        _shape
            .Terms.Take(_shape.Subject.MarkerTerms)
            .Where(term => !term.Parts.HasFlag(part))
            .Select(TermName)
            .ToArray()
            is [_, ..] names
            ? names
            : null;

    private void Marker(int q)
    {
        var marker = _shape.Markers[q];
        var cells = pilot
            .Subjects.SelectMany(subject => subject.Visits, (_, visit) => visit.Markers[q])
            .ToList();
        var columns = Columns(term =>
            term.Kind is TermKind.RandomEffect or TermKind.Variability && term.Source == q
        );
        var inTime = Array.FindIndex(_shape.VarianceColumns[q], column => column.Index < 0);
        if (cells.Exists(cell => cell.Kind == MeasurementKind.AboveLimit))
            Warnings.Add(
                $"A design has no upper limits, so its {Spelling.Quote(marker.Column)} is better measured than the pilot's."
            );
        Table(
            "[[marker]]",
            ("column", Name(marker.Column)),
            ("transform", marker.Transform),
            ("lod", marker.Limit ?? Limit(marker, cells)),
            ("missing", cells.Average(cell => cell.IsMissing ? 1.0 : 0)),
            ("knots", marker.Knots is [] ? null : marker.Knots.Select(knot => knot - pilot.Spec.Data.Origin)),
            (
                "beta",
                truth
                    .Beta[q]
                    .Take(marker.Degree + 1 + _shape.MarkerColumns[q].Count(column => column.IsSpline))
            ),
            ("sigma", truth.Sigma[q]),
            (
                "Omega",
                from p in Enumerable.Range(0, marker.Random)
                from r in Enumerable.Range(p + 1, marker.Random - p - 1)
                select truth.Omega[q][p, r]
            ),
            ("gamma", truth.Gamma[q]),
            ("Psi", truth.Psi[q]),
            ("serial_share", _shape.IsSerial ? truth.SerialShare[q] : null),
            ("serial_range", _shape.IsSerial ? truth.SerialRange[q] : null),
            ("tau_time", inTime < 0 ? null : truth.Tau[q][inTime]),
            ("alpha", columns.Select(k => truth.Alpha[k])),
            ("eta", columns.Select(k => truth.Eta[k]))
        );
    }

    /// <summary>The median of the limits that values fell below. A square root needs one, as the model's values can be negative.</summary>
    private static double? Limit(MarkerSpec marker, List<Measurement> cells) =>
        cells
            .Where(cell => cell.Kind == MeasurementKind.BelowLimit)
            .Select(cell => cell.Value)
            .Order()
            .ToList()
            is [_, ..] limits
            ? marker.Transform.Undo(limits[limits.Count / 2])
        : marker.Transform == MarkerTransform.Sqrt
            ? marker.Transform.Undo(
                cells.Where(cell => !cell.IsMissing && cell.Value > 0).Min(cell => cell.Value)
            )
        : null;

    private void Dependence()
    {
        var terms = _shape.Terms;
        var columns = Columns(term => term.Kind == TermKind.Correlation);
        if (_shape.Pairs.Count > 0)
            Table(
                "[correlation]",
                ("a", truth.A),
                ("b", truth.B),
                ("alpha", ByPair(truth.Alpha, EventParts.Start)),
                ("eta", ByPair(truth.Eta, EventParts.Drift))
            );
        for (var j = 0; j < truth.Rho.GetLength(0); j++)
        for (var k = j + 1; k < truth.Rho.GetLength(0); k++)
            if ((terms[j].Kind, terms[j].Source) != (terms[k].Kind, terms[k].Source))
                Table(
                    "[[Rho]]",
                    ("terms", new[] { TermName(terms[j]), TermName(terms[k]) }),
                    ("value", truth.Rho[j, k])
                );

        IEnumerable<double>? ByPair(double[] coefficients, EventParts part) =>
            columns.Any(k => terms[k - 1].Parts.HasFlag(part))
                ? _shape.Pairs.Select(
                    (_, m) => columns.Where(k => terms[k - 1].Source == m).Sum(k => coefficients[k])
                )
                : null;
    }

    private void Covariate(Covariate covariate)
    {
        var columns = Columns(term => term.Kind == TermKind.Covariate && term.Name == covariate.Name);
        var values = pilot.Subjects.Select(subject =>
            covariate.ValueIn(subject.Covariates, pilot.Covariates)
        );
        Table(
            "[[covariate]]",
            ("column", Name(covariate.Name)),
            ("transform", covariate.Transform == MarkerTransform.None ? null : covariate.Transform),
            ("knots", covariate.IsSpline ? covariate.Knots : null),
            ("alpha", Effects(truth.Alpha, EventParts.Start)),
            ("eta", Effects(truth.Eta, EventParts.Drift)),
            ("distribution", "listed"),
            ("levels", covariate.IsCategory ? covariate.Levels.Select(Name).ToList() : null),
            ("values", values.Select(value => covariate.IsCategory ? value + 1 : value))
        );

        object? Effects(double[] coefficients, EventParts part) =>
            !covariate.Parts.HasFlag(part) ? null
            : covariate.IsCategory || covariate.IsSpline ? columns.Select(k => coefficients[k])
            : coefficients[columns[0]];
    }

    private void MeanCovariate(Covariate covariate)
    {
        if (covariate.ColumnCount > 1 || pilot.Covariates.All(other => other.Name != covariate.Name))
            throw UserFile.Refuse(
                name,
                $"A marker of this fit has the covariate {Spelling.Quote(covariate.Name)}. A pilot's must be a covariate of the event too, and a number or a category of two levels.",
                "Fit the pilot without it, and add it to the design.toml that 'jthr simulate' then writes."
            );
        var index = covariate.ColumnsAmong(pilot.MeanCovariates).Start.Value;
        Table(
            "[[marker_covariate]]",
            ("column", Name(covariate.Name)),
            ("beta", ByMarker(_shape.MarkerColumns, truth.Beta, withTime: false)),
            ("beta_time", ByMarker(_shape.MarkerColumns, truth.Beta, withTime: true)),
            ("tau", ByMarker(_shape.VarianceColumns, truth.Tau, withTime: false))
        );

        // The columns are the last that the coefficients number.
        IEnumerable<double>? ByMarker(
            IReadOnlyList<Model.Markers.MeanColumn[]> columns,
            double[][] coefficients,
            bool withTime
        ) =>
            columns
                .Select(own =>
                    Array.FindIndex(own, column =>
                        !column.IsSpline && (column.Index, column.WithTime) == (index, withTime)
                    )
                )
                .ToList()
                is var places
            && places.Max() >= 0
                ? places.Select((k, q) => k < 0 ? 0 : coefficients[q][^(columns[q].Length - k)])
                : null;
    }
}
