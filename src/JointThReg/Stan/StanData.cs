using JointThReg.Data;
using JointThReg.Likelihood;
using JointThReg.Likelihood.Steps;
using JointThReg.Model.Markers;
using JointThReg.Model.Parameters;
using JointThReg.Specification;

namespace JointThReg.Stan;

/// <summary>Writes data.json: numbers only, in the user's units, as the programs' data blocks describe them.</summary>
internal static class StanData
{
    /// <param name="preconditioner">For the collapsed form; <see cref="Preconditioner.Rough"/> if null.</param>
    public static void Write(
        string path,
        JointModel model,
        StanForm form,
        Preconditioner? preconditioner = null
    )
    {
        // The collapsed program's subjects are in the order of the position, so that its draws are positions.
        IReadOnlyList<Subject> subjects =
            form == StanForm.Collapsed
                ? [.. model.Layout.Order.Select(i => model.Cohort.Subjects[i])]
                : model.Cohort.Subjects;
        var priors = model.Cohort.Spec.Priors;
        StanJson.Write(path, json =>
        {
            AddShape(json, model);
            foreach (var scale in PriorScale.All.Where(scale => scale.IsIn(priors.Set)))
                json.Add(scale.Key, scale.Get(priors));
            AddCohort(json, model, subjects);
            if (StanProgram.IsRich(model))
                RichStanData.Add(json, model, subjects);
            else
                AddParts(json, model);
            if (form == StanForm.Collapsed)
                AddCoordinates(json, model, preconditioner ?? Preconditioner.Rough(model));
        });
    }

    private static void AddShape(StanJson json, JointModel model)
    {
        json.Add("Q", model.Size.Markers);
        json.Add("K", model.Shape.Markers.Select(marker => marker.Degree + 1));
        json.Add("P", model.Size.Random);
        json.Add("C", model.Size.DesignColumns);
        json.Add("F", model.Shape.Subject.Frailty is null ? 0 : 1);
        json.Add("J", model.Shape.MeanColumns.Length);
        AddColumns("K_further", "further_column", model.Shape.MarkerColumns);
        AddColumns("K_variance", "variance_column", model.Shape.VarianceColumns);
        json.Add("serial", model.Shape.IsSerial ? 1 : 0);
        json.Add("joint", model.Shape.IsJoint ? 1 : 0);
        json.Add("n_correlations", model.Size.Correlations.Length);
        json.Add("correlation_pair", model.Size.Correlations.Select(pair => pair + 1));
        json.Add("nodes_each_side", EntryStep.NodesEachSide);
        json.Add("node_spacing", EntryStep.Spacing);

        void AddColumns(string counts, string places, IReadOnlyList<MeanColumn[]> byMarker)
        {
            json.Add(counts, byMarker.Select(own => own.Length));
            json.Add(
                places,
                byMarker
                    .SelectMany(own => own)
                    .Select(column => Array.IndexOf(model.Shape.MeanColumns, column) + 1)
            );
        }
    }

    private static void AddParts(StanJson json, JointModel model)
    {
        json.Add("n_alpha", model.Shape.StartColumns.Count);
        json.Add("n_eta", model.Shape.DriftColumns.Count);
        json.Add("alpha_column", model.Shape.StartColumns.Select(column => column + 1));
        json.Add("eta_column", model.Shape.DriftColumns.Select(column => column + 1));
    }

    private static void AddCohort(StanJson json, JointModel model, IReadOnlyList<Subject> subjects)
    {
        json.Add("N", subjects.Count);
        json.Add("event_time", subjects.Select(subject => subject.Time));
        json.Add("event", subjects.Select(subject => subject.HadEvent ? 1 : 0));
        json.Add("in_interval", subjects.Select(subject => subject.Lower is null ? 0 : 1));
        json.Add("event_lower", subjects.Select(subject => subject.Lower ?? 0));
        json.Add("entry_time", subjects.Select(subject => subject.Entry));
        var rows = subjects.Select(subject => model.Shape.Subject.DesignRow(subject.Covariates)).ToList();
        json.Add("Z", model.Size.DesignColumns, c => rows.Select(row => row[c]));
        json.Add("n_visits", subjects.Select(subject => subject.Visits.Length));

        var visits = subjects.SelectMany(subject => subject.Visits);
        json.Add("time", visits.Select(visit => visit.Time));
        json.Add("X", model.Size.Markers, q =>
            visits.Select(visit => visit.Markers[q].IsMissing ? 0 : visit.Markers[q].Value)
        );
        json.Add("status", model.Size.Markers, q => visits.Select(visit => Status(visit.Markers[q].Kind)));
        var columns = model.Shape.MeanColumns;
        json.Add("U", columns.Length, j =>
            visits.Select(visit => columns[j].At(visit.Time, visit.Covariates))
        );
    }

    private static double Status(MeasurementKind kind) =>
        kind switch
        {
            MeasurementKind.Missing => 0,
            MeasurementKind.Observed => 1,
            MeasurementKind.BelowLimit => 2,
            MeasurementKind.AboveLimit => 3,
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    private static void AddCoordinates(StanJson json, JointModel model, Preconditioner preconditioner)
    {
        var (layout, hints) = (model.Layout, model.Rough.Hints);
        json.Add("n_population", layout.Population);
        var isRich = StanProgram.IsRich(model);
        foreach (var family in Family.All)
            if (family.Scope == Scope.EachMarker || (family.Scope == Scope.Event && isRich))
                json.Add(
                    $"before_{family.Name}",
                    Enumerable
                        .Range(0, family.Scope == Scope.Event ? model.Size.Causes : model.Size.Markers)
                        .Select(owner => model.Shape.Parameters.Of(family, owner).First)
                );
            else
                json.Add($"before_{family.Name}", model.Shape.Parameters.Of(family).First);
        if (isRich)
            json.Add("n_hidden", model.Size.HiddenColumns.Select(own => own.Length));
        else
            json.Add("n_hidden", model.Size.HiddenColumns[0].Length);
        json.Add(
            "hidden_column",
            model.Size.HiddenColumns.SelectMany(own => own.Reverse()).Select(column => column + 1)
        );
        json.Add("location", preconditioner.Location);
        json.Add("factor", layout.Population, preconditioner.Factor.Row);
        json.Add("hint_estimate", hints.Count, j => layout.Order.Select(i => hints[j][i].Estimate));
        json.Add("hint_precision", hints.Count, j => layout.Order.Select(i => hints[j][i].Precision));
        json.Add("n_reach", layout.Dimension - layout.FirstCensored(0));
        json.Add("reach", Reaches(model));
    }

    private static IEnumerable<double> Reaches(JointModel model)
    {
        foreach (var i in model.Layout.Order)
        foreach (var visit in model.Cohort.Subjects[i].Visits)
            for (var q = 0; q < visit.Markers.Length; q++)
                if (visit.Markers[q].IsCensored)
                    yield return model.Rough.Markers[q].Reach(i, visit.Markers[q].Kind);
    }
}
