using JointThReg.Analysis.Comparison;
using JointThReg.Cli.Options;
using JointThReg.Cli.Views;
using JointThReg.Specification;
using JointThReg.Storage.Tables;
using JointThReg.Workflows;

namespace JointThReg.Cli.Commands;

internal sealed class CompareCommand
{
    private const int UsualDraws = 1000;

    private readonly Argument<string[]> _fits = new("FIT")
    {
        Description = "Fit folders of the same subjects and outcomes.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly NumberOption<int> _draws = new(
        "--draws",
        $"The most draws of each fit to use, evenly spaced. Default: {UsualDraws}.",
        new Whole(100)
    );
    private readonly MonteCarloFlags _sampling = new();
    private readonly TableFormatOption _format = new("table");
    private readonly Option<string> _out = Flag.Text(
        "--out",
        "DIR",
        $"Write {ComparisonTables.TotalsFile} and {ComparisonTables.SubjectsFile} into this folder."
    );
    private readonly Option<bool> _force = Flag.Switch("--force", "Replace both files if they exist.");

    public static Command Create()
    {
        var self = new CompareCommand();
        var command = new ExampleCommand(
            "compare",
            "Compare fits by PSIS-LOO and WAIC, leaving out one subject at a time.",
            "jthr compare with-variability without-variability",
            "jthr compare linear quadratic --format json --out comparison"
        )
        {
            self._fits,
            self._format,
            self._out,
            self._force,
            self._draws,
        };
        self._sampling.AddTo(command);
        command.SetAction(
            (parsed, cancellation) => Task.Run(() => self.Run(parsed, cancellation), cancellation)
        );
        return command;
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var paths = parsed.GetRequiredValue(_fits);
        if (
            paths.GroupBy(Path.TrimEndingDirectorySeparator).FirstOrDefault(same => same.Count() > 1) is
            { } twice
        )
            throw new InputException($"{twice.Key} is named twice.", "Name each fit once.");
        var fits = Array.ConvertAll(paths, path => new JointFit(path, "jthr compare"));
        var files = parsed.GetValue(_out) is { } target
            ? new FileSet(
                target,
                parsed.GetValue(_force),
                ComparisonTables.TotalsFile,
                ComparisonTables.SubjectsFile
            )
            : null;
        List<string> warnings =
        [
            .. fits.SelectMany(
                    (fit, i) => fits.Take(i),
                    (fit, earlier) => SameData.Require((earlier.Name, earlier.Cohort), (fit.Name, fit.Cohort))
                )
                .OfType<string>(),
        ];

        var (scores, sameMarkers) = (new List<FitScores>(), warnings.Count == 0);
        foreach (var fit in fits)
        {
            var model = fit.Read(parsed.GetValue(_draws) ?? UsualDraws);
            Messages.Note(
                $"{fit.Name}: integrating {fit.Cohort.Subjects.Count:N0} subjects at {model.Draws.Length:N0} draws."
            );
            scores.AddRange(
                FitScores
                    .Of(fit.Name, model, _sampling.Read(parsed), cancellation)
                    .Select(part => part with { Converged = fit.Converged })
            );
        }
        var standings = RankedFit.Rank(scores.Where(one => sameMarkers || one.Part == FitScores.Event));
        warnings.AddRange([
            .. standings.SelectMany(one => one.Warnings()),
            .. fits.SelectMany(fit => fit.Warnings),
        ]);
        files?.Write(staging => ComparisonTables.Write(staging, standings), cancellation);

        var rows = ComparisonTables.Totals(standings);
        _format.Write(
            parsed,
            Console.Out,
            table => ComparisonView.Write(table, standings),
            rows,
            () => new() { ["fits"] = rows.ToJson() },
            warnings
        );
    }
}
