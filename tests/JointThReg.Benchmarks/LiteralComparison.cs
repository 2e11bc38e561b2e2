using CliWrap;
using JointThReg.Draws;
using JointThReg.Likelihood;
using JointThReg.Model.Parameters;
using JointThReg.Sampling.CmdStan;
using JointThReg.Simulation;
using JointThReg.Stan;

namespace JointThReg.Benchmarks;

/// <summary>The built-in engine beside the literal Stan program on paper-q2. Compiling is not counted.</summary>
internal static class LiteralComparison
{
    private const int Warmup = 250;
    private static readonly TimeSpan _literalBudget = TimeSpan.FromMinutes(3);

    public static async Task RunAsync(Bench bench)
    {
        var data = await bench.CohortAsync(1000);
        var ours = await bench.FitAsync(data);
        Console.WriteLine($"built-in: {ours}");
        if (CmdStanLocator.Find(null).Install is not { } install)
        {
            Console.WriteLine("Stan: skipped; it needs CmdStan.");
            return;
        }

        var model = new JointModel(Simulator.Run(Designs.Load("paper-q2"), 1000, 1).Cohort);
        await bench.Jthr("stan", data, "--form", "literal", "--out", "literal").ExecuteAsync();
        var arguments =
            $"random seed=1 data file=data.json init=0.1 output file=draws.csv refresh=1 method=sample num_warmup={Warmup} num_samples=100000";
        var folder = Path.Combine(bench.Folder, "literal");
        var iterations = 0;
        var chain = ChildProcess.Model(
            install,
            await new StanCompiler(install, CompileCache.Default).CompileAsync(
                StanProgram.Emit(model, StanForm.Literal),
                _ => { },
                CancellationToken.None
            ),
            folder,
            arguments.Split(' ')
        );
        var cost = await Cost.OfAsync(
            chain | (line => iterations += line.StartsWith("Iteration:", StringComparison.Ordinal) ? 1 : 0),
            _literalBudget
        );
        Console.WriteLine(
            iterations > Warmup + 10
            && Judge(Path.Combine(folder, "draws.csv"), model.Shape, cost) is var literal
                ? $"Stan, literal: {literal}; ratio {ours.Outcome.Rate / literal.Rate:F0}"
                : $"Stan, literal: not converged, as {cost.CpuSeconds:F0} CPU s took one chain only to warm-up iteration {iterations}; "
                    + $"were each an independent draw, the ratio would be {ours.Outcome.Rate * cost.CpuSeconds / iterations:F0}"
        );
    }

    private static Outcome Judge(string path, ModelShape shape, Cost cost)
    {
        using var reader = StanCsvReader.Open(path);
        string[] names = [.. shape.Variables.Select(variable => variable.Name)];
        var columns = Array.ConvertAll(names, name => reader.Columns.ToList().IndexOf(StanCsv.Column(name)));
        var rows = new List<double[]>();
        while (reader.MoveNext())
            rows.Add(Array.ConvertAll(columns, column => reader.Row[column]));
        var summaries = Summaries.Of([new ChainDraws(1, names, rows, [])]);
        return new(
            cost.CpuSeconds,
            summaries.Min(summary => summary.EssBulk),
            summaries.Max(summary => summary.Rhat)
        );
    }
}
