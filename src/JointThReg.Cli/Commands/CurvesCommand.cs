using JointThReg.Analysis.Curves;
using JointThReg.Cli.Options;
using JointThReg.Cli.Views;
using JointThReg.Fitting;
using JointThReg.Report;
using JointThReg.Storage;
using JointThReg.Storage.Tables;

namespace JointThReg.Cli.Commands;

internal sealed class CurvesCommand
{
    private readonly Argument<string> _fit = new("FIT")
    {
        Description = "A fit folder, which is left as it is.",
    };
    private readonly NumberOption<double> _sds = new(
        "--sds",
        $"SDs from the mean to each term's low and high profile. Default: {CohortProfiles.DefaultSds}.",
        "a number above 0, up to 10",
        sds => sds is > 0 and <= 10
    );
    private readonly Option<string[]> _profiles = Flag.List(
        "--profile",
        "TERM=VALUE,...",
        "A profile of your own: marker terms in SDs, covariates in their units. Repeat it to compare profiles."
    );
    private readonly TimesOption _at = new(
        "Times on the data's clock at which to give survival, in place of the fit's grid."
    );
    private readonly PathOption _path = new("Default: each keeps its value at the origin.");
    private readonly Option<string> _out = Flag.Text(
        "--out",
        "DIR",
        "Write median_times.csv and survival_curves.csv into this folder, and with competing causes incidence.csv."
    );
    private readonly Option<bool> _force = Flag.Switch("--force", "Replace those files if they exist.");

    public static Command Create()
    {
        var self = new CurvesCommand();
        var command = new ExampleCommand(
            "curves",
            "Survival curves and median times for other profiles.",
            "jthr curves data-fit --sds 1 --out one-sd",
            "jthr curves data-fit --profile amh.slope=1,bmi=30 --profile amh.slope=-1,bmi=22 --at 50,52,54"
        )
        {
            self._fit,
            self._sds,
            self._profiles,
            self._at,
            self._path,
            self._out,
            self._force,
        };
        command.SetAction(
            (parsed, cancellation) => Task.Run(() => self.Run(parsed, cancellation), cancellation)
        );
        return command;
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = SummaryCommand.Open(parsed.GetRequiredValue(_fit));
        var target = parsed.GetValue(_out);
        var cohort = folder.ReadCohort();
        cohort.RequireEvent("jthr curves");
        string[] names =
        [
            FitFiles.MedianTimes,
            FitFiles.SurvivalCurves,
            .. cohort.Spec.Data.Causes is [] ? [] : (string[])[FitFiles.Incidence],
        ];
        var files = target is null ? null : new FileSet(target, parsed.GetValue(_force), names);
        var path = _path.Read(parsed, cohort);
        var (data, profiles) = (cohort.Spec.Data, new CohortProfiles(cohort, path));
        var times = _at.Read(parsed, cohort.Spec);

        // Profiles of the user's own take the place of the standard ones, unless --sds asks for those too.
        var (sds, texts) = (
            parsed.GetValue(_sds) ?? CohortProfiles.DefaultSds,
            parsed.GetValue(_profiles) ?? []
        );
        var reader = new UserProfiles(profiles);
        List<TermProfiles> terms =
            texts.Length == 0 || parsed.GetValue(_sds) is not null
                ? [.. profiles.Standard(sds)]
                : [profiles.Average];
        if (texts.Length > 0)
            terms.Add(reader.Read(texts));

        var draws = new PopulationDraws(profiles.Shape, folder.ReadChains());
        var results = new EventResults(
            Measure.MedianTime(cohort).Of(terms, draws),
            times is null && target is null
                ? []
                : SurvivalCurves.Of(cohort, terms, draws, times ?? TimeGrid.Of(cohort))
        );
        cancellation.ThrowIfCancellationRequested();
        files?.Write(staging => CurveTables.Write(staging, results), cancellation);

        MedianView.Write(Console.Out, results.Medians, cohort.Spec, sds);
        if (times is not null)
            foreach (var curves in results.AllCurves.GroupBy(curve => curve.Cause))
                SurvivalView.Write(Console.Out, [.. curves], data);
        foreach (var note in EventNotes.Of(cohort, path))
            Console.Out.WriteWrapped(note);
        Console.Out.WriteWarnings([.. reader.Warnings, .. folder.Warnings]);
        if (target is not null)
            Messages.Note($"Wrote {Prose.List(names)} in {target}");
    }
}
