namespace JointThReg.Draws;

/// <summary>Whether a run can be trusted. A diagnostic that is undefined (NaN) is the worst, and never passes.</summary>
internal sealed record ConvergenceReport
{
    public const double FailingRhat = 1.05;
    public const double FailingEss = 100;
    public const double FailingDivergentShare = 0.01;
    public const double LowEbfmi = 0.3;

    public required double TargetEss { get; init; }

    public required double TargetRhat { get; init; }

    public required double MaxRhat { get; init; }

    public required string MaxRhatVariable { get; init; }

    public required double MinEssBulk { get; init; }

    public required string MinEssBulkVariable { get; init; }

    public required double MinEssTail { get; init; }

    public required string MinEssTailVariable { get; init; }

    /// <summary>The variables that lack an R-hat or an ESS.</summary>
    public required IReadOnlyList<string> Undefined { get; init; }

    /// <summary>The draws, over all chains, that have sampler columns.</summary>
    public required int Transitions { get; init; }

    public required int Divergences { get; init; }

    /// <summary>The draws whose tree reached its chain's maximum depth.</summary>
    public required int TreeDepthHits { get; init; }

    /// <summary>One for each chain, in their order; NaN for a chain without energies.</summary>
    public required IReadOnlyList<double> Ebfmi { get; init; }

    /// <summary>Null unless the chains disagree because they sit in separate modes.</summary>
    public ChainGroups? Modes { get; init; }

    /// <summary>Of all chains.</summary>
    public IReadOnlyList<FalseStart> FalseStarts { get; init; } = [];

    public double DivergentShare => Transitions == 0 ? 0 : (double)Divergences / Transitions;

    /// <summary>Whether a run whose results these draws rest on met its targets, and whether it failed.</summary>
    public (bool TargetsMet, bool Failed) Earlier { get; init; } = (true, false);

    /// <summary>R-hat and both effective sizes are at their targets: what more draws can mend.</summary>
    public bool TargetsMet =>
        Earlier.TargetsMet && MaxRhat <= TargetRhat && MinEssBulk >= TargetEss && MinEssTail >= TargetEss;

    /// <summary>The results must not be used, whatever the targets were: the command line exits with 3.</summary>
    public bool Failed =>
        Earlier.Failed
        || Undefined.Count > 0
        || !(MaxRhat <= FailingRhat && MinEssBulk >= FailingEss && DivergentShare <= FailingDivergentShare);

    /// <summary>Each in plain words, with what to do. Never empty when the run failed or missed a target.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <param name="summaries">Only the variables that should vary: leave out structural constants.</param>
    public static ConvergenceReport Of(
        IReadOnlyList<ChainDraws> chains,
        IReadOnlyList<VariableSummary> summaries,
        double targetEss,
        double targetRhat
    )
    {
        // NaN sorts below every number, so the smallest key is an undefined one if there is any.
        var rhat = summaries.MinBy(summary => -summary.Rhat);
        var bulk = summaries.MinBy(summary => summary.EssBulk);
        var tail = summaries.MinBy(summary => summary.EssTail);
        var report = new ConvergenceReport
        {
            TargetEss = targetEss,
            TargetRhat = targetRhat,
            MaxRhat = rhat?.Rhat ?? double.NaN,
            MaxRhatVariable = rhat?.Name ?? "",
            MinEssBulk = bulk?.EssBulk ?? double.NaN,
            MinEssBulkVariable = bulk?.Name ?? "",
            MinEssTail = tail?.EssTail ?? double.NaN,
            MinEssTailVariable = tail?.Name ?? "",
            Undefined =
            [
                .. summaries.Where(s => double.IsNaN(s.Rhat + s.EssBulk + s.EssTail)).Select(s => s.Name),
            ],
            Modes = rhat?.Rhat > FailingRhat ? ChainGroups.Modes(chains) : null,
            FalseStarts = [.. chains.SelectMany(chain => chain.FalseStarts)],
            Transitions = chains.Sum(chain => chain.Stats.Count),
            Divergences = chains.Sum(chain => chain.Stats.Count(stats => stats.Divergent)),
            TreeDepthHits = chains.Sum(chain => chain.Stats.Count(s => s.TreeDepth >= chain.MaxDepth)),
            Ebfmi = [.. chains.Select(chain => Draws.Ebfmi.Of([.. chain.Stats.Select(s => s.Energy)]))],
        };
        return report with { Warnings = [.. ConvergenceWarnings.Of(report, chains, summaries)] };
    }
}
