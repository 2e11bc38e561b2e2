using JointThReg.Files;
using JointThReg.Specification;

namespace JointThReg.Tests.Specification;

public class LabelsTests
{
    private const string Model = "[[marker]]\ncolumn = \"x\"\n";

    private const string Labels = """
        [labels]
        event = "\"death\"\n[labels]\n"
        time_unit = "days"
        show_time_in = "years"

        [labels.columns]
        x = { label = "glucose", unit = "mg/dL" }
        "alk.phos" = "ALP"
        trt = { levels = { 0 = "placebo", "1.5" = "high dose" } }
        """;

    [Fact]
    public void Labels_are_written_and_read_again_and_leave_the_hashed_text_as_it_was()
    {
        var spec = Read(Model + Labels);

        var text = ModelFile.Write(spec);

        Assert.Equal(spec.Labels, Read(text).Labels);
        Assert.Equal(ModelFile.Write(Read(Model)), ModelFile.WithoutLabels(text));
        Assert.Equal(
            ["glucose (mg/dL)", "ALP", "high dose", "2", "trt"],
            [
                spec.Labels.WithUnit("x"),
                spec.Labels.Of("alk.phos"),
                spec.Labels.Of("trt", "1.5"),
                spec.Labels.Of("trt", "2"),
                spec.Labels.Of("trt"),
            ]
        );
        Assert.Equal(2, ShownTime.OfEvent(spec).Of(730.5), 1e-12);
    }

    [Theory]
    [InlineData("[labels]\nshow_time_in = \"years\"", "needs the unit")]
    [InlineData("[labels]\ntime_unit = \"fortnights\"", "not a value of 'time_unit'")]
    [InlineData("[labels.columns]\nx = { units = \"g\" }", "'units' is not a known key")]
    [InlineData(
        "[data]\norigin = \"born\"\ntime_unit = \"years\"\n[labels]\ntime_unit = \"days\"",
        "counts them in years"
    )]
    public void A_faulty_label_is_refused(string text, string message) =>
        Assert.Contains(
            message,
            Assert.Single(Assert.Throws<InputException>(() => Read(text)).Problems).Message
        );

    private static ModelSpec Read(string text) => ModelFile.Read(TomlFile.Parse(text, "model.toml"));
}
