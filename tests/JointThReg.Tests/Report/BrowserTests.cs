using System.Xml.Linq;
using JointThReg.Numerics;
using JointThReg.Tests.Storage;

namespace JointThReg.Tests.Report;

public sealed class BrowserTests : IDisposable
{
    private const string Script = "<script>";
    private const string Long =
        "A_VERY_LONG_COLUMN_NAME_AS_EXPORTED_FROM_A_STUDY_DATABASE_WITH_ITS_UNITS_MG_PER_ML";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_report_shows_every_figure_offline_with_names_as_text_and_no_id()
    {
        Chromium.Find();
        var random = new SeededRandom(1);
        var rows =
            from i in Enumerable.Range(0, 60)
            let outcome = $"{5 + 10 * random.NextDouble()},{(i % 5 == 0 ? 0 : 1)},</svg><img src=x>{i % 9},{1e-6 * random.NextNormal()}"
            let level = random.NextNormal()
            from time in Enumerable.Range(0, 5)
            select $"secret{i},{time},{outcome},{Math.Exp(level + random.NextNormal())},{5e5 + 1e4 * random.NextNormal()}";
        _folder.Write(
            "data.csv",
            string.Join('\n', rows.Prepend($"id,time,event_time,event,site,dose,{Script},{Long}"))
        );
        await Jthr.ExpectAsync(
            SmallFit.NotConverged,
            _folder,
            $"fit data.csv --marker {Script}:transform=log,lod=0.4 --marker {Long} --covariate site --covariate dose --chains 2 --warmup 60 --draws 60".Split(
                ' '
            )
        );
        string[] figures =
        [
            "traces",
            "ranks",
            "effects",
            "arms",
            "population",
            "marker1-trajectories",
            "marker2-trajectories",
            "marker-checks",
            "event-checks",
            "survival",
            "survival-2",
            "forest",
            "coefficients",
            "event-priors",
            "event-priors-2",
            "marker-priors",
        ];

        // Alone in a folder, so that it cannot lean on the figures' files.
        File.Move(_folder["data-fit/report.html"], _folder["report.html"]);
        await Chromium.InspectAsync(_folder["report.html"], async page =>
        {
            var drawn = await page.EvaluateAsync<string[]>(
                "[...document.querySelectorAll('figure > svg')].filter(svg => svg.clientHeight > 100 && svg.querySelector('[clip-path] polyline')).map(svg => svg.parentNode.id)"
            );
            Assert.Equal(figures.Select(name => "figure-" + name), drawn);
            Assert.Equal(0, await page.Locator("script, img").CountAsync());
            Assert.Contains($"{Script} slope, +1 SD", await page.InnerTextAsync("#effects"));
            Assert.Contains(
                Script,
                await page.Locator("#figure-marker1-trajectories text").AllTextContentsAsync()
            );
            Assert.DoesNotContain("secret", await page.ContentAsync());
        });
        Assert.Equal(figures.Length, Directory.GetFiles(_folder["data-fit/figures"]).Length);
        Assert.All(figures, name =>
            Assert.Equal("svg", XElement.Load(_folder[$"data-fit/figures/{name}.svg"]).Name.LocalName)
        );
    }

    [Fact]
    public async Task The_report_of_a_fit_of_format_1_is_laid_out_and_says_not_to_use_it()
    {
        Chromium.Find();
        await Jthr.SucceedAsync(_folder, "report", Format1.CopyTo(_folder));

        await Chromium.InspectAsync(_folder["fit/report.html"], async page =>
            Assert.StartsWith("Do not use these results", await page.InnerTextAsync(".callout"))
        );
    }
}
