using static JointThReg.Draws.StanCsv;

namespace JointThReg.Draws;

/// <summary>Writes a chain as cmdstanr, cmdstanpy and ArviZ expect it from CmdStan.</summary>
internal static class StanCsvWriter
{
    public static void Write(string path, ChainDraws chain)
    {
        if (chain.Stats.Count != chain.Rows.Count)
            throw new ArgumentException(
                "Stan CSV needs the sampler's columns for every draw.",
                nameof(chain)
            );

        var columns = StanColumn.Of(chain.Names);
        using var writer = new StreamWriter(path) { NewLine = "\n" };
        foreach (var (key, value) in Configuration(chain, columns))
            writer.WriteLine($"# {key} = {value}");
        writer.WriteLine(string.Join(',', [.. SamplerColumns, .. columns.Select(column => column.Header)]));

        writer.WriteLine("# Adaptation terminated");
        writer.WriteLine($"# Step size = {Format(chain.Stats is [var first, ..] ? first.StepSize : 1)}");
        writer.WriteLine("# Diagonal elements of inverse mass matrix:");
        writer.WriteLine($"# {string.Join(", ", columns.Select(column => Format(Variance(chain, column))))}");

        foreach (var (row, s) in chain.Rows.Zip(chain.Stats))
        {
            writer.Write($"{Format(s.LogDensity)},{Format(s.AcceptStat)},{Format(s.StepSize)},");
            writer.Write($"{s.TreeDepth},{s.Leapfrogs},{(s.Divergent ? 1 : 0)},{Format(s.Energy)}");
            foreach (var column in columns)
            {
                writer.Write(',');
                writer.Write(Format(column.In(row)));
            }
            writer.WriteLine();
        }

        writer.WriteLine("# ");
        writer.WriteLine($"#  Elapsed Time: {chain.WarmupSeconds:0.###} seconds (Warm-up)");
        writer.WriteLine($"#                {chain.SamplingSeconds:0.###} seconds (Sampling)");
        writer.WriteLine(
            $"#                {chain.WarmupSeconds + chain.SamplingSeconds:0.###} seconds (Total)"
        );
        writer.WriteLine("# ");
    }

    private static IEnumerable<(string, object)> Configuration(
        ChainDraws chain,
        IReadOnlyList<StanColumn> columns
    )
    {
        var structural = columns.Where(column => column.IsStructural).Select(column => column.Header);
        (string Key, object Value)[] all =
        [
            // The version of the format that readers should expect, whichever engine made the draws.
            ("stan_version_major", 2),
            ("stan_version_minor", 36),
            ("stan_version_patch", 0),
            ("model", "jthr_model"),
            ("method", "sample"),
            ("num_samples", chain.Rows.Count),
            // cmdstanpy refuses 0, and no reader counts rows by it when warm-up is not saved.
            ("num_warmup", Math.Max(1, chain.Warmup)),
            ("save_warmup", 0),
            ("thin", 1),
            ("algorithm", "hmc"),
            ("engine", "nuts"),
            ("max_depth", chain.MaxDepth),
            ("metric", "diag_e"),
            ("id", chain.Id),
            ("seed", chain.Seed),
            ("jthr_version", Product.Version),
            (WarmupKey, chain.Warmup),
            (Interleaved.Key, chain.IsInterleaved ? Interleaved.Value : ""),
            (OrderKey, string.Join(' ', chain.Names.Select(Column))),
            (StructuralKey, string.Join(' ', structural)),
        ];
        return all.Where(entry => entry.Value is not "");
    }

    /// <summary>Readers insist on a metric, and the engine's own belongs to other parameters than these columns.</summary>
    private static double Variance(ChainDraws chain, StanColumn column) =>
        Moments.Variance([.. chain.Rows.Select(column.In)])
            is > 0
                and < double.PositiveInfinity
                and var variance
            ? variance
            : 1;
}
