using JointThReg.Data;

namespace JointThReg.Simulation;

/// <summary>The CSV files of a synthetic cohort.</summary>
internal static class SimulationTables
{
    /// <summary>A row for each visit; a subject without visits has one row, with no time. Time-varying covariates have a row of their own at the origin and at each change.</summary>
    public static void WriteData(string path, SimulatedCohort simulated)
    {
        var (spec, covariates) = (simulated.Cohort.Spec, simulated.Cohort.Covariates);

        // A covariate of both the event and the means is written once, with the subject's own columns.
        var means = simulated
            .Truth.Shape.MeanCovariates.Index()
            .Where(mean => covariates.All(other => other.Name != mean.Item.Name))
            .ToList();
        string[] timeColumns = [.. new[] { spec.Data.Entry, spec.Data.EventTimeLower }.OfType<string>()];
        string[] visitColumns =
            spec.Markers.Count + spec.TimeVarying.Count == 0
                ? []
                :
                [
                    spec.Data.Time,
                    .. spec.Markers.Select(m => m.Column),
                    .. means.Select(mean => mean.Item.Name),
                    .. spec.TimeVarying.Select(covariate => covariate.Column),
                ];
        using var csv = new CsvTableWriter(
            path,
            [
                spec.Data.Id,
                .. visitColumns,
                .. covariates.Select(c => c.Name),
                .. new[] { spec.Data.Site }.OfType<string>(),
                .. timeColumns,
                spec.Data.EventTime,
                spec.Data.Event,
            ]
        );
        foreach (var record in simulated.Records)
        {
            object?[] own =
            [
                .. covariates.Zip(record.Covariates, CovariateCell),
                .. simulated.Cohort.Sites.Skip(record.Site).Take(1),
                .. timeColumns.Select(column => column == spec.Data.Entry ? record.Entry : record.Lower),
                record.Time,
                record.HadEvent ? 1 + record.Cause : 0,
            ];
            foreach (var time in record.Changes(spec.Data.Origin))
                csv.WriteRow([
                    record.Id,
                    time,
                    .. new object?[spec.Markers.Count + means.Count],
                    .. record.ValuesFrom(time),
                    .. own,
                ]);
            if (record.Visits.Length + record.Starts.Length == 0)
                csv.WriteRow([record.Id, .. new object?[visitColumns.Length], .. own]);
            foreach (var visit in record.Visits)
                csv.WriteRow([
                    record.Id,
                    visit.Time,
                    .. visit.Markers.Select(MarkerCell),
                    .. means.Select(mean => visit.Covariates[mean.Index]),
                    .. record.ValuesFrom(visit.Time),
                    .. own,
                ]);
        }
    }

    public static void WriteTruth(string path, SimulatedCohort simulated)
    {
        using var csv = new CsvTableWriter(path, ["variable", "value"]);
        foreach (var (variable, value) in simulated.Truth.Shape.Variables.Zip(simulated.Truth.Flatten()))
            csv.WriteRow(variable.Name, value);
    }

    /// <summary>Under the names that a fit's subjects.csv gives the same quantities.</summary>
    public static void WriteSubjects(string path, SimulatedCohort simulated)
    {
        var quantities = simulated.Truth.Shape.Subject.Quantities;
        using var csv = new CsvTableWriter(path, ["id", .. quantities, "uncensored_event_time"]);
        foreach (var subject in simulated.Subjects)
            csv.WriteRow([
                subject.Id,
                .. subject.Flatten(),
                subject.EventTime + simulated.Cohort.Spec.Data.Origin,
            ]);
    }

    private static object CovariateCell(Covariate covariate, double value) =>
        covariate.IsCategory ? covariate.Levels[(int)value] : value;

    private static object? MarkerCell(Measurement measurement) =>
        measurement.Kind switch
        {
            MeasurementKind.Missing => null,
            MeasurementKind.BelowLimit => FormattableString.Invariant($"<{measurement.Value}"),
            _ => measurement.Value,
        };
}
