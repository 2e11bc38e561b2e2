using JointThReg.Analysis;
using JointThReg.Analysis.Curves;
using JointThReg.Cli.Options;
using JointThReg.Cli.Views;
using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Fitting;
using JointThReg.Report;
using JointThReg.Storage;
using JointThReg.Storage.Tables;
using JointThReg.Workflows;

namespace JointThReg.Cli.Commands;

internal sealed class EffectsCommand
{
    private const string NoInteractions =
        "The subgroups share one set of coefficients, so their effects differ only with their underlying risk. "
        + "To see whether a term acts differently in one, fit again with --interaction.";

    private readonly Argument<string> _fit = new("FIT")
    {
        Description = "A fit folder, which is left as it is.",
    };
    private readonly TimesOption _at = new(
        "Times on the data's clock, or with a unit as in 5y. Default: the time of the fit's effects.csv."
    );
    private readonly TimesOption _from = new(
        "Count risks and event-free time from this time, among those still event-free. Default: the origin.",
        "--from"
    )
    {
        HelpName = "TIME",
    };
    private readonly Option<string> _by = Flag.Text(
        "--by",
        "COVARIATE",
        "Give the effects within each level of this covariate."
    );
    private readonly PathOption _path = new(
        "It adds the effect of that path. Default: each keeps its value at the origin."
    );
    private readonly Option<string> _out = Flag.Text("--out", "FILE", "Also write the effects here, as CSV.");
    private readonly Option<string> _draws = Flag.Text(
        "--draws-out",
        "FILE",
        "Write each effect at each draw here, as CSV, for contrasts of your own."
    );
    private readonly TableFormatOption _format = new("table");
    private readonly Option<bool> _force = Flag.Switch("--force", "Replace those files if they exist.");

    public static Command Create()
    {
        var self = new EffectsCommand();
        var command = new ExampleCommand(
            "effects",
            "Risks, event-free time and hazard ratios over the cohort, at chosen times.",
            "jthr effects data-fit --at 50,52 --out effects.csv",
            "jthr effects data-fit --at 5y --by sex --draws-out draws.csv"
        )
        {
            self._fit,
        };
        command.AddAll(
            self._at,
            self._from,
            self._by,
            self._path,
            self._out,
            self._draws,
            self._format,
            self._force
        );
        command.SetAction(
            (parsed, cancellation) => Task.Run(() => self.Run(parsed, cancellation), cancellation)
        );
        return command;
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var force = parsed.GetValue(_force);
        var (file, drawsFile) = (OutFile.Of(parsed, _out, force), OutFile.Of(parsed, _draws, force));
        if (
            file is not null
            && drawsFile is not null
            && Path.GetFullPath(parsed.GetValue(_out)!) == Path.GetFullPath(parsed.GetValue(_draws)!)
        )
            throw new InputException("--out and --draws-out name the same file.", "Give each its own.");
        var (cohort, chains, warnings) = Open(parsed.GetRequiredValue(_fit));
        cohort.RequireEvent("jthr effects");
        var (times, since) = Times(parsed, cohort);
        List<Subgroup?> subgroups = parsed.GetValue(_by) is { } by ? [.. Subgroup.Of(cohort, by)] : [null];

        var draws = new PopulationDraws(new(cohort), chains);
        var path = _path.Read(parsed, cohort);
        var effects = subgroups.ConvertAll(subgroup =>
            (
                Within: subgroup,
                Effects: times
                    .SelectMany(time =>
                    {
                        cancellation.ThrowIfCancellationRequested();
                        return CohortEffects.DrawsOf(cohort, draws, time, since, subgroup, path);
                    })
                    .ToList()
            )
        );
        if (effects[0].Effects is [])
            throw new InputException(
                $"This model has no {(subgroups is [null] ? "" : "other ")}marker's term or covariate, so there is no effect to give.",
                "'jthr curves' gives its survival at chosen times."
            );
        var summaries = effects.ConvertAll(own =>
            (own.Within, Effects: own.Effects.ConvertAll(effect => effect.Summary()))
        );
        warnings =
        [
            .. summaries.SelectMany(own =>
                EffectWarnings
                    .Of(own.Within?.Members ?? cohort, own.Effects, since)
                    .Select(text => own.Within is null ? text : $"{own.Within.Name}: {text}")
            ),
            .. subgroups is [null] || cohort.Spec.Predictors.Interactions.Count > 0
                ? []
                : (string[])[NoInteractions],
            .. warnings,
        ];

        double? from = parsed.GetValue(_from) is null ? null : UserClock.At(cohort.Spec.Data.Origin, since);
        var table = EffectTables.Of(summaries, CurveTables.Effects, from);
        file?.Write(table.WriteCsv, cancellation);
        int[] numbers =
        [
            .. draws
                .ThinnedPlaces(Standardisation.DrawCount(cohort, CohortEffects.MaxDraws))
                .Select(place => place + 1),
        ];
        drawsFile?.Write(
            EffectTables.Of(effects, own => EffectTables.Draws(own, numbers), from).WriteCsv,
            cancellation
        );
        _format.Write(
            parsed,
            Console.Out,
            Show,
            table,
            () => new() { ["effects"] = table.ToJson() },
            warnings
        );

        void Show(TextWriter output)
        {
            var (spec, terms) = (cohort.Spec, new CohortProfiles(cohort, path).ForEffects());
            var view = new EffectsView(spec, new(cohort, draws));
            output.WriteWrapped(
                $"Effects on {new EffectText(spec).Event}{(from is { } start ? $" among those event-free at {spec.When(start)}" : "")}, "
                    + "each term set for everybody: posterior mean (95% interval). These are associations, not causes; findings.csv says which are doubtful.",
                ""
            );
            foreach (var (within, own) in summaries)
            {
                if (within is var (term, level, members))
                {
                    output.WriteLine();
                    output.WriteWrapped(
                        $"{term.Label} = {level.Label}: {Spelling.Count(members.Subjects.Count, "subject")}, {Spelling.Count(members.Subjects.Count(one => one.HadEvent), "event")}",
                        ""
                    );
                }
                view.Write(output, EffectRow.Of(terms, own));
            }
            output.WriteLine();
            view.WriteScales(output, EffectRow.Of(terms, summaries[0].Effects));
            foreach (var note in EventNotes.Of(cohort, path))
                output.WriteWrapped(note);
        }
    }

    private static (Cohort Cohort, IReadOnlyList<ChainDraws> Chains, IReadOnlyList<string> Warnings) Open(
        string path
    )
    {
        if (Directory.Exists(path) && ImputationsFile.Read(path) is not null)
        {
            var pooled = new PooledResults(path);
            return (pooled.Fit.Cohort, pooled.Fit.Posterior.Chains, pooled.Warnings);
        }
        var folder = SummaryCommand.Open(path);
        return (folder.ReadCohort(), folder.ReadChains(), folder.Warnings);
    }

    /// <summary>Both from the origin.</summary>
    private (double[] Times, double Since) Times(ParseResult parsed, Cohort cohort)
    {
        var (spec, origin) = (cohort.Spec, cohort.Spec.Data.Origin);
        var since = _from.Read(parsed, spec) switch
        {
            null => 0,
            [var only] when cohort.Subjects.Any(subject => subject.Time > only - origin) => only - origin,
            [_] => throw new InputException(
                "Nobody was followed beyond the time of --from.",
                "Give an earlier one."
            ),
            _ => throw new InputException("--from has more than one time.", "Give one."),
        };
        double[] times = _at.Read(parsed, spec) is { } chosen
            ? [.. chosen.Select(time => time - origin)]
            : [CohortEffects.UsualTime(cohort)];
        return times[0] > since
            ? (times, since)
            : throw new InputException(
                $"Risks count from {spec.When(origin + since)}, so there are none by {spec.When(origin + times[0])}.",
                "Give later times with --at."
            );
    }
}
