using JointThReg.Data;
using JointThReg.Likelihood;
using JointThReg.Likelihood.Steps;
using JointThReg.Numerics;
using JointThReg.Specification;

namespace JointThReg.Stan;

/// <summary>The part of data.json that stan/rich/data.stan describes.</summary>
internal static class RichStanData
{
    public static void Add(StanJson json, JointModel model, IReadOnlyList<Subject> subjects)
    {
        var (shape, size) = (model.Shape, model.Size);
        json.Add("D", size.Causes);
        json.Add("cause", subjects.Select(subject => subject.Cause + 1));
        json.Add("n_columns", shape.Subject.PaceColumns.First);
        foreach (
            var (name, part) in ((string, EventParts)[])
                [("in_y0", EventParts.Start), ("in_drift", EventParts.Drift)]
        )
            json.Add(name, size.Causes, c =>
                Enumerable
                    .Range(0, shape.Subject.PaceColumns.First)
                    .Select(k => shape.Causes[c].Has(k, part) ? 1.0 : 0)
            );
        var nodes = subjects.Select(TimeNode.Of).ToList();
        json.Add("n_times", nodes.Select(own => own.Count));
        json.Add("at_time", nodes.SelectMany(own => own, (_, node) => node.Time));
        json.Add("at_weight", nodes.SelectMany(own => own, (_, node) => node.Weight));
        json.Add("n_modifiers", size.Modifiers);
        json.Add("modified_column", shape.Subject.Modifiers.Select(product => product.Other + 1));
        var stretches = subjects.SelectMany(subject => subject.Path);
        json.Add("H", size.Paces);
        json.Add("n_stretches", subjects.Select(subject => subject.Path.Length));
        json.Add("stretch_from", stretches.Select(stretch => stretch.From));
        json.Add("stretch_value", size.Paces, h => stretches.Select(stretch => stretch.Values[h]));
        json.Add("pace_centre", shape.PaceCentres);
        json.Add("n_sites", size.Sites);
        json.Add("site", subjects.Select(subject => subject.Site + 1));
        var points = size is { HasCauses: true, Scores: > 0 }
            ? NormalPoints.Of(size.Scores, OverlapStep.Pairs)
            : [];
        json.Add("cosine_order", MixedEntryStep.CosineOrder(size.Correlations.Length));
        json.Add("n_pairs", points.Length);
        json.Add("pair_score", size.Scores, j => points.Select(point => point[j]));
    }
}
