using System.Xml.Linq;
using JointThReg.Files;
using JointThReg.Report.Pages;
using JointThReg.Report.Plots;

namespace JointThReg.Tests.Report;

public sealed class PageTests
{
    private const string Hostile = "<script>\"x_{1}&";

    [Fact]
    public void Text_stays_text_in_the_page_and_in_its_figures()
    {
        var section = new Section("s", Hostile)
            .Paragraph(Hostile)
            .Note(Hostile)
            .Callout(Verdict.Bad, Hostile, Hostile)
            .List([Hostile])
            .Table(
                [Hostile],
                [
                    [Hostile],
                ]
            )
            .Figures(Sample("one", Hostile + "\u0001\uffff\ud800"));

        var files = new Page(Hostile, Hostile, [section]).Files;

        Assert.DoesNotContain("<script", files["report.html"]);
        var texts = Texts(files["figures/one.svg"]).Select(text => text.Replace("\u200b", ""));
        // The title, both axes and the legend.
        Assert.Equal(4, texts.Count(text => text.StartsWith(Hostile + "\\u0001", StringComparison.Ordinal)));
    }

    [Fact]
    public void Figures_in_one_page_share_no_id()
    {
        var files = new Page(
            "",
            "",
            [new Section("s", "").Figures(Sample("one", "a"), Sample("two", "a"))]
        ).Files;

        var ids = files
            .Where(file => file.Key != "report.html")
            .SelectMany(file => XElement.Parse(file.Value).Descendants().Attributes("id"))
            .Select(id => id.Value)
            .ToList();
        Assert.NotEmpty(ids);
        Assert.Distinct(ids);
    }

    [Fact]
    public void An_axis_reaches_its_reference_line_and_passes_over_values_that_are_not_finite()
    {
        var panel = new Panel("");
        panel.Line([1, 2, 3, 4], [80, double.PositiveInfinity, double.NaN, 100], Palette.Series(0));
        panel.HorizontalLine(-100, Pen.Reference);

        var svg = new Figure("f", "", "", [panel]).ToSvg();

        Assert.Contains("−100", Texts(svg));
        Assert.Contains("100", Texts(svg));
        Assert.DoesNotContain("NaN", svg);
    }

    [Theory]
    [InlineData(1.7912, 1.4831, 2.0949, "1.79 (1.48 to 2.09)")]
    [InlineData(-1234.4, -2000.2, 310.7, "−1,234 (−2,000 to 311)")]
    [InlineData(12.34, 9.41, double.PositiveInfinity, "12.3 (9.4 to ∞)")]
    [InlineData(0.62, 0.31, 4000, "0.62 (0.31 to 4,000.00)")]
    [InlineData(2.5e-9, 1.2e-9, 3.9e-9, "2.5e−9 (1.2e−9 to 3.9e−9)")]
    public void An_estimate_is_rounded_by_its_interval(
        double value,
        double lower,
        double upper,
        string expected
    ) => Assert.Equal(expected, Rounding.For(lower, upper, value).Format(value, lower, upper));

    private static List<string> Texts(string svg) =>
        [
            .. XElement
                .Parse(svg)
                .Descendants()
                .Where(node => node.Name.LocalName == "text")
                .Select(node => node.Value),
        ];

    private static Figure Sample(string name, string text)
    {
        var panel = new Panel(text, text, text);
        panel.Band([0, 1], [0, 1], [1, 2], Palette.Series(0));
        panel.Points([0, 1], [0.5, 1.5], Palette.Series(1));
        return new(name, text, text, [panel])
        {
            PanelHeight = 300,
            Key = [new(text, Palette.Series(1), KeyMark.Symbol)],
        };
    }
}
