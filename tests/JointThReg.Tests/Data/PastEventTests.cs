using JointThReg.Analysis.Prediction;
using JointThReg.Data;

namespace JointThReg.Tests.Data;

public class PastEventTests
{
    private const string File = "predict-after-event.csv";

    [Theory]
    [InlineData(1095, "3 subjects had the event by the landmark: '3', '11', '14'.")]
    [InlineData(799, "2 subjects had the event by the landmark: '3', '14'.")]
    [InlineData(500, null)]
    public void Those_who_had_the_event_by_the_landmark_are_named(double landmark, string? expected)
    {
        var warnings = Warnings(Case.Clean, new(File), landmark);

        Assert.Equal(expected is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains(expected, warning));
    }

    [Fact]
    public void The_fits_own_codes_say_who_they_are()
    {
        var fit = new Edited().Set("CNSR", row => 1 - row["event"]).Read("--event CNSR --event-value 0 $M");

        Assert.Contains(
            "'3', '11', '14'.",
            Assert.Single(Warnings(fit, new Edited(File).Set("CNSR", row => 1 - row["event"]), 1095))
        );
    }

    [Fact]
    public void An_outcome_that_cannot_be_read_stops_nothing()
    {
        var file = new Edited(File)
            .Set("event_time", row => row.Id == 3 ? "1,5 or so"
                : row.Id == 1 ? ""
                : null)
            .Set("event", row => row.Id == 1 ? "pending" : null);

        var warnings = Warnings(Case.Clean, file, 1095);

        Assert.Contains("at a time that it does not give: '3'.", warnings[0]);
        Assert.Contains("by the landmark: '11', '14'.", warnings[1]);
    }

    [Fact]
    public async Task The_command_warns_and_still_predicts()
    {
        using var folder = new TempFolder();
        var (fit, data) = (Repo.Reference("format-1/fit"), Repo.Reference("format-1/synthetic.csv"));

        var run = await Jthr.SucceedAsync(
            folder,
            "predict",
            fit,
            data,
            "--landmark",
            "1000",
            "--horizon",
            "1001"
        );

        Assert.Contains("had the event by the landmark", run.StandardError);
    }

    private static List<string> Warnings(LoadedCohort fit, Edited file, double landmark)
    {
        var read = file.With(folder =>
        {
            using var files = new DataFiles([Path.Combine(folder, "d.csv")], null);
            return NewSubjects.Read(
                fit.Cohort,
                files,
                NewSubjects.Settings(fit.Cohort.Spec),
                landmark,
                spec => spec,
                "jthr predict"
            );
        });
        var subjects = read.Cohort.Subjects;
        return
        [
            .. PredictionWarnings.OfPastEvents(
                subjects,
                subjects.Select(subject => Predictor.KnownAt(subject, landmark, null))
            ),
        ];
    }
}
