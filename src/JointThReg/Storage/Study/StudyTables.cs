using JointThReg.Files;
using JointThReg.Simulation.Study;
using JointThReg.Specification;

namespace JointThReg.Storage.Study;

/// <summary>study.csv and replicates.csv.</summary>
internal static class StudyTables
{
    private static readonly string[] _figures = ["coverage", "bias", "interval_length", "rmse"];

    public static IReadOnlyList<string> Header { get; } =
    [
        "design",
        "method",
        "variable",
        "truth",
        .. _figures,
        .. _figures.Select(name => $"{name}_mcse"),
        "replicates_run",
        "replicates_converged",
        "replicates_failed",
        "excludes_zero",
        "excludes_zero_mcse",
        "label",
    ];

    public static void WriteStudy(TextWriter writer, string design, IReadOnlyList<MethodResults> results)
    {
        using var csv = new CsvTableWriter(writer, Header, leaveOpen: true);
        foreach (var row in Rows(design, results))
            csv.WriteRow(row);
    }

    public static IEnumerable<object?[]> Rows(string design, IReadOnlyList<MethodResults> results)
    {
        foreach (var method in results)
        foreach (var row in method.Variables)
        {
            Average[] averages = [row.Coverage, row.Bias, row.IntervalLength, row.Rmse];
            yield return
            [
                design,
                method.Method.Name(),
                row.Variable,
                row.Truth,
                .. averages.Select(average => average.Value),
                .. averages.Select(average => average.Error),
                method.Replicates.Count,
                method.Converged,
                method.Failed,
                row.ExcludesZero.Value,
                row.ExcludesZero.Error,
                row.Label,
            ];
        }
    }

    public static void WriteReplicates(TextWriter writer, IReadOnlyList<MethodResults> results)
    {
        using var csv = new CsvTableWriter(
            writer,
            [
                "replicate",
                "method",
                "seed",
                "status",
                "runaway",
                "max_rhat",
                "min_ess",
                "divergences",
                "message",
            ],
            leaveOpen: true
        );
        foreach (
            var replicate in results
                .SelectMany(method => method.Replicates)
                .OrderBy(replicate => replicate.Number)
        )
            csv.WriteRow(
                replicate.Number,
                replicate.Method.Name(),
                replicate.Seed,
                replicate.Error is not null ? "failed"
                    : replicate.Converged ? "converged"
                    : "not_converged",
                replicate.RanAway ? 1 : 0,
                replicate.MaxRhat,
                replicate.MinEss,
                replicate.Divergences,
                replicate.Error ?? string.Join(' ', replicate.Warnings)
            );
    }
}
