using System.Text;
using JointThReg.Files;
using JointThReg.Report.Manuscript;
using JointThReg.Report.Pages;
using JointThReg.Storage;
using JointThReg.Workflows;

namespace JointThReg.Tests.Commands;

/// <summary>On the stored fits of earlier releases, none of which has converged. <see cref="TutorialTests"/> has one that has.</summary>
public sealed class ManuscriptCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task An_unconverged_fit_says_so_everywhere_and_an_edited_file_is_kept()
    {
        string[] command =
        [
            "manuscript",
            Repo.Reference("format-4/fit"),
            "--by",
            "arm",
            "--width",
            "85",
            "--out",
            "paper",
        ];

        var run = await Jthr.ExpectAsync(3, _folder, command);

        var files = run.StandardOutput.Split(
            '\n',
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        Assert.Equal(files.Select(Path.GetFileName).Order(), FitFiles.In(_folder["paper"]).Order());
        var lines = Word.Read(File.ReadAllBytes(_folder["paper/manuscript.docx"]));
        Assert.StartsWith("Do not use these results", lines[1]);
        Assert.Contains("Do not use these results", run.StandardError);
        var images = Directory.GetFiles(_folder["paper"], "*.svg");
        Assert.NotEmpty(images);
        Assert.All(images, image => Assert.Contains("Not converged", File.ReadAllText(image)));
        Assert.Equal(
            ["undecided"],
            Table.Read(_folder["paper/effects.csv"]).Select(row => row["verdict"]).Distinct()
        );

        _folder.Write("paper/manuscript.docx", "edited");
        await Jthr.RefuseAsync(_folder, command, "--force");
        Assert.Equal("edited", File.ReadAllText(_folder["paper/manuscript.docx"]));
    }

    [Fact]
    public void The_fits_own_sensitivity_paragraph_is_reported()
    {
        _folder.CopyReference("format-1/fit", "fit");
        _folder.CopyReference("sensitivity-1/sensitivity", "fit/sensitivity");

        var made = Make(_folder["fit"], new() { Width = 60 });

        Assert.Contains(
            File.ReadAllText(_folder["fit/sensitivity/paragraph.txt"]).Trim(),
            Word.Read(made.Files[0].Bytes)
        );
        Assert.Contains(made.Warnings, warning => warning.Contains("larger --width"));
        Assert.Equal(
            "data,In the data,0,0,0,40,160",
            Encoding.UTF8.GetString(made.Files[2].Bytes).Split('\n')[1]
        );
    }

    [Theory]
    [InlineData("format-4/fit", "sensitivity-1/sensitivity", "of another fit")]
    [InlineData("format-4/fit", "format-1", "not that of a sensitivity analysis")]
    [InlineData("format-2/fit", null, "two-stage")]
    public void What_would_mislead_is_refused(string fit, string? sensitivity, string reason) =>
        Assert.Contains(
            reason,
            Assert
                .Throws<InputException>(() =>
                    Make(
                        Repo.Reference(fit),
                        new() { Sensitivity = sensitivity is null ? null : Repo.Reference(sensitivity) }
                    )
                )
                .Message
        );

    [Fact]
    public void Any_text_stays_text_in_the_Word_file()
    {
        const string Text = "<w:p/> & µg/L ≥ 2";
        var section = new Section("one", Text).Table(
            [Text],
            [
                ["\u0001\uffff\ud800"],
            ]
        );

        Assert.Equal(
            [Text, Text, Text, "\\u0001\ufffd\ufffd", ""],
            Word.Read(WordFile.Of(Text, [section], []))
        );
    }

    private static ManuscriptFiles Make(string fit, ManuscriptOptions options) =>
        ManuscriptFiles.Of(FitFolder.Open(fit), options, TestContext.Current.CancellationToken);
}
