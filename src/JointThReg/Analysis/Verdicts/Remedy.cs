using JointThReg.Fitting;
using JointThReg.Specification;

namespace JointThReg.Analysis.Verdicts;

/// <summary>The options that take doubted assumptions out of a fit's model.</summary>
internal static class Remedy
{
    /// <summary>In brief, for one doubt.</summary>
    public static string Of(Fit fit, AssumptionCheck doubt) =>
        doubt.Assumption switch
        {
            Assumption.IndependentResiduals => "--serial",
            Assumption.IndependentTerms => "--covariance joint",
            Assumption.NoFrailty => "--frailty",
            Assumption.NoTurn => $"--lag {TrajectoryChecks.UsualLag(fit.Cohort)}",
            Assumption.ExactFirstStage => "--method joint",
            _ => Shape(Reshaped(fit.Spec.Markers[doubt.Marker], [doubt])),
        };

    /// <summary>The arguments that, with the fit's model file, remove every one of these doubts.</summary>
    public static List<string> Arguments(Fit fit, IReadOnlyList<AssumptionCheck> doubts)
    {
        List<string> arguments = [];
        var robust = Having(
            Assumption.IndependentResiduals,
            Assumption.IndependentTerms,
            Assumption.NoFrailty
        );
        arguments.AddRange(robust.Count > 1 ? ["--robust"] : robust.SelectMany(Words));
        if (
            (robust.Count > 1 || Having(Assumption.NoFrailty) is [_])
            && fit.Spec.Priors.Set == PriorSet.Paper
        )
            arguments.AddRange("--priors", "default");
        arguments.AddRange(Having(Assumption.NoTurn, Assumption.ExactFirstStage).SelectMany(Words));
        // One marker on the command line replaces all of the model file's, so each is spelt out.
        if (Having(Assumption.MeanShape, Assumption.OwnShape).Count > 0)
            foreach (var (q, marker) in fit.Spec.Markers.Index())
                arguments.AddRange(Flags(Reshaped(marker, [.. doubts.Where(doubt => doubt.Marker == q)])));
        return arguments;

        List<AssumptionCheck> Having(params Assumption[] wanted) =>
            [
                .. doubts
                    .Where(doubt => wanted.Contains(doubt.Assumption))
                    .DistinctBy(doubt => doubt.Assumption),
            ];

        IEnumerable<string> Words(AssumptionCheck doubt) => Of(fit, doubt).Split(' ');
    }

    private static MarkerSpec Reshaped(MarkerSpec marker, IReadOnlyList<AssumptionCheck> doubts)
    {
        var random = marker.Random + More(Assumption.OwnShape);
        return marker with
        {
            Degree = Math.Max(marker.Degree + More(Assumption.MeanShape), random - 1),
            Random = random,
        };

        int More(Assumption assumption) => doubts.Any(doubt => doubt.Assumption == assumption) ? 1 : 0;
    }

    private static string Shape(MarkerSpec marker) =>
        (marker.Knots.Count > 0 ? $"knots={string.Join(',', marker.Knots)}" : $"degree={marker.Degree}")
        + $",random={marker.Random}";

    private static IEnumerable<string> Flags(MarkerSpec marker)
    {
        (string Key, object? Value)[] options =
        [
            ("transform", marker.Transform == MarkerTransform.None ? null : marker.Transform.Name()),
            ("lod", marker.LimitColumn ?? (object?)marker.Limit),
            ("ulod", marker.UpperLimitColumn ?? (object?)marker.UpperLimit),
            ("flag", marker.FlagColumn),
            ("below", marker.BelowCode),
            ("above", marker.AboveCode),
        ];
        var given = options
            .Where(option => option.Value is not null)
            .Select(option => $",{option.Key}={option.Value}");
        return
        [
            "--marker",
            $"{marker.Column}:{Shape(marker)}{string.Concat(given)}",
            .. Columns("--marker-covariate", marker.Covariates),
            .. Columns("--marker-interaction", marker.Interactions),
            .. Columns("--variance-covariate", marker.VarianceCovariates),
        ];

        IEnumerable<string> Columns(string flag, IEnumerable<CovariateSpec> columns) =>
            columns.SelectMany(column => (string[])[flag, $"{marker.Column}={Argument(column)}"]);
    }

    private static string Argument(CovariateSpec column) =>
        column switch
        {
            { Categorical: true, Reference: { } level } => $"{column.Column}:categorical,reference={level}",
            { Categorical: true } => $"{column.Column}:categorical",
            { Reference: { } level } => $"{column.Column}:reference={level}",
            _ => ColumnArgument.For(column.Column),
        };
}
