using System.Text.Json.Nodes;

namespace JointThReg.Benchmarks;

/// <summary>One whole <c>jthr fit</c>, from the start of its process to its last file.</summary>
internal sealed record FitRun(string Folder, Cost Cost, JsonNode Record)
{
    public Outcome Outcome => new(Cost.CpuSeconds, Diagnostic("min_ess_bulk"), Diagnostic("max_rhat"));

    /// <summary>R-hat, and both bulk and tail ESS.</summary>
    public bool MetTargets => (bool)Record["diagnostics"]!["targets_met"]!;

    /// <summary>The time that the chains ran, added up.</summary>
    public double ChainSeconds => Sum("chain_warmup_seconds") + Sum("chain_sampling_seconds");

    /// <summary>For a fit on one thread: the share of its time in which no chain ran.</summary>
    public double OtherShare => 1 - ChainSeconds / Cost.WallSeconds;

    public override string ToString() =>
        $"{Outcome}; {Record["sampling"]!["draws"]} draws a chain, {Cost.WallSeconds:F1} s, {Cost.PeakMegabytes:F0} MB{(MetTargets ? "" : ", targets missed")}";

    private double Diagnostic(string name) => (double?)Record["diagnostics"]![name] ?? double.NaN;

    private double Sum(string name) => Record["timings"]![name]!.AsArray().Sum(seconds => (double)seconds!);
}
