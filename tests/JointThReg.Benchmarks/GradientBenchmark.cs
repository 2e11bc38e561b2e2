using System.Text.RegularExpressions;
using BenchmarkDotNet.Attributes;
using JointThReg.Likelihood;
using JointThReg.Sampling;
using JointThReg.Simulation;

namespace JointThReg.Benchmarks;

/// <summary>One gradient for 1,000 synthetic subjects.</summary>
public class GradientBenchmark
{
    public const string Plain = "paper-q2";
    public const string NoLimit = "paper-q2, no limit";
    public const string ManyVisits = "paper-q2, no limit, visits x 10";

    private CollapsedDensity _density = null!;
    private double[] _position = [];
    private double[] _gradient = [];

    [Params("paper-q1", Plain, NoLimit, ManyVisits, "three-markers")]
    public string Design { get; set; } = Plain;

    [GlobalSetup]
    public void Setup()
    {
        var text = File.ReadAllText(Bench.Shipped($"designs/{Design.Split(',')[0]}.toml"));
        if (Design is NoLimit or ManyVisits)
            text = Regex.Replace(text, "(?m)^lod = .*$", "");
        if (Design is ManyVisits)
            text = Regex.Replace(text, @"count = \[(\d+), (\d+)\]", "count = [${1}0, ${2}0]");
        var model = new JointModel(Simulator.Run(DesignFile.Parse(text, Design), 1000, 1).Cohort);
        _density = new(model);
        (_position, _gradient) = (ChainStart.Find(model, _density, 1, 1), new double[_density.Dimension]);
    }

    [Benchmark]
    public double Gradient() => _density.Evaluate(_position, _gradient);
}
