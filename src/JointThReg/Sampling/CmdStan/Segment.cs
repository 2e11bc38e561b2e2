using JointThReg.Draws;

namespace JointThReg.Sampling.CmdStan;

/// <summary>One run of the compiled program: a stretch of a chain, which goes on from where the last one ended.</summary>
internal sealed record Segment(int Chain, int Warmup, int Draws, int MaxDepth)
{
    /// <summary>Far finer than any Monte Carlo error, at half the bytes of a double's 17.</summary>
    private const int Digits = 9;

    public required int Seed { get; init; }

    public required double StepSize { get; init; }

    public required double Acceptance { get; init; }

    // Plain names: CmdStan takes an init that begins like a number for a radius, and a comma for a list.
    public string InitFile => $"init-{Chain}.json";

    public string MetricFile => $"metric-{Chain}.json";

    public string OutputFile => $"output-{Chain}.csv";

    /// <summary>The order matters: a word that one of CmdStan's groups does not know closes that group.</summary>
    public string[] Arguments =>
        [
            $"id={Chain}",
            "random",
            $"seed={Seed}",
            "data",
            $"file={WorkFolder.Data}",
            $"init={InitFile}",
            "output",
            $"file={OutputFile}",
            "refresh=5",
            $"sig_figs={Digits}",
            "method=sample",
            $"num_samples={Draws}",
            $"num_warmup={Warmup}",
            "adapt",
            .. Adaptation,
            "algorithm=hmc",
            "engine=nuts",
            $"max_depth={MaxDepth}",
            "metric=diag_e",
            $"metric_file={MetricFile}",
            $"stepsize={StanCsv.Format(StepSize)}",
        ];

    private string[] Adaptation =>
        Warmup == 0 ? ["engaged=0"] : ["engaged=1", $"delta={StanCsv.Format(Acceptance)}"];
}
