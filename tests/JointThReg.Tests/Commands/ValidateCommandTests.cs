using CliWrap.Buffered;
using JointThReg.Tests.Data;

namespace JointThReg.Tests.Commands;

public sealed class ValidateCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public ValidateCommandTests() => _folder.Write("d.csv", Sample.With("z", (_, cells) => cells[0]));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_PBC_example_needs_no_flags()
    {
        var result = await Jthr.SucceedAsync(_folder, "validate", Repo.File("examples", "pbc", "data.csv"));
        Assert.StartsWith("312 subjects: 140 events, 172 censored", result.StandardOutput);
        Assert.Contains("log(bili): degree 2 in day", result.StandardOutput);
        Assert.Contains("Using the model file data.toml", result.StandardError);
    }

    [Fact]
    public async Task Covariates_keep_the_order_of_the_command_line()
    {
        var result = await Validate(
            "--drift-covariate z --y0-covariate=age --covariate arm:reference=b --origin -1"
        );
        Assert.Equal(
            [
                "z: numeric; in drift only",
                "age: numeric; in y0 only",
                "arm: levels b (reference), a, c; in y0 and drift",
            ],
            Rows(result, "Covariate")
        );
        Assert.Equal(["event at event_time, from origin -1"], Rows(result, "Event"));
    }

    [Fact]
    public async Task A_column_named_for_each_part_is_in_both() =>
        Assert.Equal(
            ["z: numeric; in y0 and drift", "age: numeric; in y0 and drift"],
            Rows(await Validate("--drift-covariate z --covariate age --y0-covariate z"), "Covariate")
        );

    [Fact]
    public async Task Flags_replace_the_list_that_they_name_and_leave_the_rest()
    {
        _folder.Write(
            "d.toml",
            Sample.Marker("lod = 2") + "\nevent.covariates = ['age']\npriors.alpha_sd = 1"
        );
        var result = await Validate("--covariate arm --priors paper");
        Assert.EndsWith("limit 2", Assert.Single(Rows(result, "Marker")));
        Assert.StartsWith("arm:", Assert.Single(Rows(result, "Covariate")));
        Assert.Equal(["paper, alpha_sd = 1"], Rows(result, "Priors"));

        var bare = await Validate("--no-markers --no-covariates");
        Assert.Empty(Rows(bare, "Marker").Concat(Rows(bare, "Covariate")));
    }

    [Fact]
    public async Task The_files_event_code_does_not_follow_to_another_column()
    {
        _folder.Write("d.toml", "marker = []\ndata = { event = 'alive', event_value = 0 }");
        Assert.StartsWith("5 subjects: 3 events", (await Validate("--event event")).StandardOutput);
    }

    [Theory]
    [InlineData("d.csv --marker x:degre=2", "Did you mean 'degree'?")]
    [InlineData("d.csv --marker x:lod=1,85", "decimal point")]
    [InlineData("d.csv --origin 4,2", "The origin '4,2' is not a number")]
    [InlineData("d.csv --time-unit years", "are for dates")]
    [InlineData("d.csv --origin dob --time-unit yaers", "Did you mean 'years'?")]
    [InlineData("d.csv --no-event --no-markers", "nothing to fit")]
    [InlineData("- --subjects -", "Only one file can come from standard input")]
    [InlineData("-", "standard input: The file is empty")]
    [InlineData("d.csv --marker x --no-markers", "one or the other")]
    [InlineData("d.csv --model none.toml", "none.toml: There is no such file")]
    [InlineData(".", "This is a folder")]
    public async Task Bad_usage_exits_with_2_and_prints_no_result(string arguments, string expected)
    {
        var result = await Jthr.RunAsync(_folder, ["validate", .. arguments.Split(' ')]);
        Assert.Equal((2, ""), (result.ExitCode, result.StandardOutput));
        Assert.Contains(expected, result.StandardError);
    }

    [Fact]
    public async Task Standard_input_gzip_and_another_locale_change_nothing()
    {
        _folder.Write("d.toml", Sample.FullModel + "\ndata.origin = -0.5");
        var expected = (await Jthr.SucceedAsync(_folder, "validate", "d.csv")).StandardOutput;
        var packed = Forms.Gzip(File.ReadAllBytes(_folder["d.csv"]));
        File.WriteAllBytes(_folder["d.csv.gz"], packed);
        Assert.Equal(expected, (await Jthr.SucceedAsync(_folder, "validate", "d.csv.gz")).StandardOutput);

        var piped = await Jthr.Command(_folder, "validate", "-", "--model", "d.toml")
            .WithEnvironmentVariables(environment => environment.Set("LC_ALL", "tr_TR.UTF-8"))
            .WithStandardInputPipe(CliWrap.PipeSource.FromBytes(packed))
            .ExecuteBufferedAsync(TestContext.Current.CancellationToken);
        Assert.Equal(expected, piped.StandardOutput);
    }

    [Fact]
    public async Task A_missing_code_may_be_negative()
    {
        _folder.Write("d.csv", Sample.Visits.Replace(",2.25,", ",-9,"));
        var result = await Validate("--marker x --missing -9");
        Assert.Contains("Read '-9' as missing in 1 cell of 'x'.", result.StandardError);
        Assert.Contains("Not used: 1 row with no marker value", result.StandardOutput);
    }

    [Fact]
    public async Task Warnings_go_to_standard_error_and_levels_cannot_drive_the_terminal()
    {
        _folder.Write("d.csv", Sample.Visits.Replace(",2.25,", ",-99,").Replace(",c", ",\u001b[2J"));
        var result = await Validate("--marker x --covariate arm");
        Assert.StartsWith("warning: 'x' is -99", result.StandardError);
        Assert.Contains(@"\u001b[2J", result.StandardOutput);
    }

    [Fact]
    public async Task The_suggested_command_runs_in_a_shell()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs a POSIX shell.");
        _folder.Write("my data.csv", Sample.With("visit", (i, _) => i).Replace(",x,", ",it's $x:lod=1,"));
        var refusal = await Jthr.ExpectAsync(2, _folder, "validate", "my data.csv");
        var arguments = refusal.StandardError.Split("start from: jthr ")[1];
        var result = await CliWrap
            .Cli.Wrap("sh")
            .WithArguments([
                "-c",
                $"dotnet \"$0\" {arguments}",
                Path.Combine(AppContext.BaseDirectory, "jthr.dll"),
            ])
            .WithWorkingDirectory(_folder.Root)
            .ExecuteBufferedAsync(TestContext.Current.CancellationToken);
        Assert.StartsWith("it's $x:lod=1: degree 1", Assert.Single(Rows(result, "Marker")));
    }

    private Task<BufferedCommandResult> Validate(string flags) =>
        Jthr.SucceedAsync(_folder, ["validate", "d.csv", .. flags.Split(' ')]);

    private static string[] Rows(BufferedCommandResult result, string label) =>
        [
            .. Sample
                .Lines(result.StandardOutput)
                .Where(line => line.StartsWith(label, StringComparison.Ordinal))
                .Select(line => line[label.Length..].Trim()),
        ];
}
