using CliWrap;
using CliWrap.Buffered;
using JointThReg.Likelihood;
using JointThReg.Specification;
using JointThReg.Stan;

namespace JointThReg.Tests.Stan;

public sealed class StanProgramTests
{
    private static readonly JointModel[] _models =
    [
        .. from priors in Enum.GetValues<PriorSet>()
        from seed in Enumerable.Range(0, 18)
        select new JointModel(
            seed < 7 ? RandomCohort.Create(seed, seed, 12, priors)
            : seed < 14 ? RandomCohort.Extended(seed, seed % 7, 12, priors)
            : seed < 16 ? RandomCohort.Robust(seed, 2, 12, priors)
            : RandomCohort.Rich(seed == 16 ? Features.Causes : Features.Sites, 3, seed - 15, 12, priors)
        ),
    ];

    [Fact]
    public void A_program_depends_only_on_its_form_its_set_of_priors_and_whether_it_is_rich()
    {
        var programs = Programs().GroupBy(program => program.Text).ToArray();
        Assert.Equal(8, programs.Length);
        Assert.All(programs, same => Assert.Single(same.Select(program => program.Name).Distinct()));
    }

    [Fact]
    public async Task The_newest_stanc_accepts_every_program_without_a_warning()
    {
        using var folder = new TempFolder();
        var result = await CheckAsync([
            .. Programs()
                .Distinct()
                .Select((program, i) => folder.Write($"{program.Name}-{i}.stan", program.Text)),
        ]);
        Assert.Contains("2.40", result.StandardOutput);
        Assert.Equal(("", 0), (result.StandardError, result.ExitCode));
    }

    [Fact]
    public async Task That_check_fails_on_a_warning()
    {
        using var folder = new TempFolder();
        var result = await CheckAsync([folder.Write("warns.stan", "transformed data { real x = 1 / 2; }")]);
        Assert.Equal(1, result.ExitCode);
        Assert.Contains("division", result.StandardError);
    }

    private static IEnumerable<(string Name, string Text)> Programs() =>
        from model in _models
        from form in Enum.GetValues<StanForm>()
        select (
            $"{form}-{model.Cohort.Spec.Priors.Set}-{model.Shape.HasRichEvent}",
            StanProgram.Emit(model, form)
        );

    private static async Task<BufferedCommandResult> CheckAsync(string[] files)
    {
        var node = OperatingSystem.IsWindows() ? "node.exe" : "node";
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Assert.SkipUnless(
            path.Any(folder => File.Exists(Path.Combine(folder, node)))
                && Directory.Exists(Repo.File("tests", "stanc", "node_modules", "stanc3")),
            "Needs Node.js and stanc3: run 'npm ci' in tests/stanc."
        );
        return await CliWrap
            .Cli.Wrap(node)
            .WithArguments([Repo.File("tests", "stanc", "check.js"), .. files])
            .WithValidation(CommandResultValidation.None)
            .ExecuteBufferedAsync(TestContext.Current.CancellationToken);
    }
}
