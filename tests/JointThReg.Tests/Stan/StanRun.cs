using JointThReg.Draws;
using JointThReg.Likelihood;
using JointThReg.Model.Parameters;
using JointThReg.Specification;
using JointThReg.Stan;

namespace JointThReg.Tests.Stan;

/// <summary>An emitted program, compiled by real Stan, and its data in a folder of their own.</summary>
internal sealed class StanRun(string executable) : IDisposable
{
    public TempFolder Folder { get; } = new();

    public static async Task<StanRun> PrepareAsync(
        JointModel model,
        StanForm form,
        Preconditioner preconditioner = null,
        bool toSample = false
    )
    {
        // The engine's tests compile the usual program anyway.
        var program = StanProgram.Emit(model, form);
        var isUsual = program == StanProgram.Emit(PriorSet.Default, StanForm.Collapsed);
        var run = new StanRun(
            await (
                toSample || isUsual ? RealStan.CompileAsync(program) : RealStan.CompileRoughlyAsync(program)
            )
        );
        StanData.Write(run.Folder["data.json"], model, form, preconditioner);
        return run;
    }

    /// <summary>The current draw's results in the user's units, padding included, by column.</summary>
    public static Dictionary<string, double> Results(StanCsvReader reader) =>
        reader
            .Columns.Zip(reader.Row.ToArray())
            .Where(cell => Family.Of(StanCsv.Name(cell.First)) is not null)
            .ToDictionary();

    /// <summary>The rich programs number the causes even where there is one.</summary>
    public static string ColumnOf(JointModel model, Variable variable) =>
        variable.Family.Scope == Scope.Event && StanProgram.IsRich(model) && !model.Shape.HasCauses
            ? StanCsv.Column(new Variable(variable.Family, [0, .. variable.At], "").Name)
            : StanCsv.Column(variable.Name);

    /// <summary>At the point in init.json.</summary>
    public async Task<(double LogDensity, double[] Gradient)> EvaluateAsync()
    {
        await RunAsync(
            "method=log_prob constrained_params=init.json data file=data.json output file=lp.csv sig_figs=17"
        );
        using var reader = StanCsvReader.Open(Folder["lp.csv"]);
        Assert.True(reader.MoveNext());
        return (reader.Row[0], reader.Row[1..].ToArray());
    }

    /// <returns>The path of the chain's CSV.</returns>
    public async Task<string> SampleAsync(int id, string init, string sampling)
    {
        await RunAsync(
            $"id={id} random seed=11 data file=data.json init={init} output file=chain-{id}.csv refresh=0 sig_figs=17 method=sample {sampling}"
        );
        return Folder[$"chain-{id}.csv"];
    }

    public void Dispose() => Folder.Dispose();

    private Task RunAsync(string arguments) => RealStan.RunAsync(executable, Folder, arguments.Split(' '));
}
