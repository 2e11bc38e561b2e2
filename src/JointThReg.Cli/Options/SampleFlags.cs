using System.CommandLine;
using JointThReg.Specification;

namespace JointThReg.Cli.Options;

/// <summary>The flags of the model file's [sample] table.</summary>
internal sealed class SampleFlags
{
    private readonly Option<string[]> _exclude = new("--exclude-visits")
    {
        HelpName = "COLUMN=VALUE",
        Description = "Leave out the visits at which a column has this value; repeat for each.",
    };
    private readonly NumberOption<int> _minMeasurements = new(
        "--min-measurements",
        "Leave out subjects with fewer remaining values of any marker; censored values count.",
        $"a whole number from 0 to {SampleSpec.MostMeasurements}",
        count => count is >= 0 and <= SampleSpec.MostMeasurements
    );
    private readonly Option<bool?> _dropMissing = new("--drop-missing-covariates")
    {
        Description = "Leave out subjects who lack a covariate.",
    };
    private readonly Option<bool?> _censor = new("--censor-at-last-visit")
    {
        Description = "Censor subjects who have no event time at their last remaining visit.",
    };

    public IEnumerable<Option> All => [_exclude, _minMeasurements, _dropMissing, _censor];

    public SampleSpec Override(SampleSpec file, ParseResult parsed, List<string> notes)
    {
        var named = parsed.GetValue(_exclude) ?? [];
        if (named.Length > 0 && file.ExcludeVisits.Count > 0)
            notes.Add("--exclude-visits replaces all of the model file's exclude_visits.");
        return new SampleSpec
        {
            ExcludeVisits =
                named.Length == 0
                    ? file.ExcludeVisits
                    : new(
                        named.Select(text => VisitExclusion.Read(new("exclude-visits", text, _exclude.Name)))
                    ),
            MinMeasurements = parsed.GetValue(_minMeasurements) ?? file.MinMeasurements,
            DropMissingCovariates = parsed.GetValue(_dropMissing) ?? file.DropMissingCovariates,
            CensorAtLastVisit = parsed.GetValue(_censor) ?? file.CensorAtLastVisit,
        };
    }
}
