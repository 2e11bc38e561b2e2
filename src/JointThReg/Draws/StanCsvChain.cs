using System.Globalization;

namespace JointThReg.Draws;

/// <summary>Collects the rows of a Stan CSV file into a chain.</summary>
internal static class StanCsvChain
{
    public static ChainDraws Read(StanCsvReader reader, int defaultId)
    {
        var comments = reader.Comments;
        if (
            comments["method"]
            is "optimize"
                or "variational"
                or "pathfinder"
                or "laplace"
                or "log_prob"
                or "diagnose"
        )
            throw reader.Fault(
                $"The file comes from Stan's method '{comments["method"]}', which makes no Markov chain.",
                "Give the output of the method 'sample'."
            );

        string[] header = [.. reader.Columns];
        var hasStats = header.Any(column => column is "divergent__" or "treedepth__" or "energy__");
        int[] statColumns = [.. StanCsv.SamplerColumns.Select(column => Array.IndexOf(header, column))];
        var variables = Variables(header, comments, hasStats);
        var (rows, stats) = (new List<double[]>(), new List<SamplerStats>());
        while (reader.MoveNext())
        {
            rows.Add(Array.ConvertAll(variables, column => reader.Row[column]));
            if (hasStats)
                stats.Add(new(Stat(0), Stat(1), Stat(2), (int)Stat(3), (int)Stat(4), Stat(5) > 0, Stat(6)));
        }
        RequireWhole(reader);

        var names = Array.ConvertAll(variables, column => StanCsv.Name(header[column]));
        return new(comments.Count("id") ?? comments.Count("chain_id") ?? defaultId, names, rows, stats)
        {
            Warmup = comments.Warmup,
            IsInterleaved = comments[StanCsv.Interleaved.Key] == StanCsv.Interleaved.Value,
            MaxDepth = comments.Count("max_depth") ?? comments.Count("max_treedepth") ?? 10,
            Seed = long.TryParse(comments["seed"], CultureInfo.InvariantCulture, out var seed) ? seed : 0,
            WarmupSeconds = comments.WarmupSeconds,
            SamplingSeconds = comments.SamplingSeconds,
        };

        double Stat(int index) => statColumns[index] < 0 ? double.NaN : reader.Row[statColumns[index]];
    }

    /// <summary>The columns that are variables: in our own files in the order of summary.csv, else in the file's.</summary>
    private static int[] Variables(string[] header, StanCsvComments comments, bool hasStats)
    {
        var structural = (comments[StanCsv.StructuralKey] ?? "").Split(' ').ToHashSet();
        var order = (comments[StanCsv.OrderKey] ?? "").Split(' ');
        return
        [
            .. header
                .Index()
                .Where(column => !structural.Contains(column.Item))
                .Where(column =>
                    !column.Item.EndsWith("__", StringComparison.Ordinal)
                    || (column.Item == "lp__" && !hasStats)
                )
                .OrderBy(column =>
                    Array.IndexOf(order, column.Item) is >= 0 and var place ? place : order.Length
                )
                .Select(column => column.Index),
        ];
    }

    private static void RequireWhole(StanCsvReader reader)
    {
        if (reader.IsCut)
            throw reader.Fault(
                "The last row has no line end, so the file was cut short or is still being written.",
                "Copy or run the chain again; if you know the row to be whole, end it with a new line."
            );
        if (reader.Count == 0)
            throw reader.Fault("The file has no draws after warm-up.", "See whether its run failed.");
        if (reader.Comments.DrawRows is { } expected && expected != reader.Count)
            throw reader.Fault(
                $"The file has {reader.Count} draws, but its comments promise {expected}.",
                "Run the chain to its end; or, to use the draws that are there, remove the num_samples comment."
            );
    }
}
