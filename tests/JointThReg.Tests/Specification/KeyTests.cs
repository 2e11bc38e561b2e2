using System.CommandLine;
using System.Text.Json.Nodes;
using JointThReg.Cli.Options;
using JointThReg.Files;
using JointThReg.Sampling;
using JointThReg.Specification;
using JointThReg.Storage;

namespace JointThReg.Tests.Specification;

public class KeyTests
{
    private sealed record Trial
    {
        [Key("tree_depth", "Depth."), Whole(1, 20)]
        public int Depth { get; init; } = 10;

        [Key("unit", "Unit.")]
        public TimeUnit Unit { get; init; } = TimeUnit.Years;

        [Key("dense", "Dense.")]
        public bool Dense { get; init; }

        [Key("codes", "Codes.", IsCode = true)]
        public ValueList<string> Codes { get; init; } = new();
    }

    private static readonly SamplingOptions _changed = new()
    {
        Seed = long.MaxValue - 1,
        Chains = 3,
        Warmup = 0,
        Draws = 20,
        TargetEss = 50.5,
        TargetRhat = 1.2,
        MaxDraws = 30,
        AdaptDelta = 0.9,
        MaxDepth = 7,
    };

    [Fact]
    public void One_declaration_gives_a_key_and_a_flag_that_overrides_it()
    {
        var file = TomlFile.Parse("tree_depth = 3\nunit = 'days'\ncodes = [-9]", "m.toml").Read<Trial>();
        Assert.Equal(
            new Trial
            {
                Depth = 3,
                Unit = TimeUnit.Days,
                Codes = new("-9"),
            },
            file
        );

        var (flags, command, notes) = (new KeyFlags<Trial>(new()), new Command("trial"), new List<string>());
        command.AddAll(flags.All);
        Assert.Equal(
            file with
            {
                Depth = 4,
                Dense = true,
                Codes = new("01"),
            },
            flags.Override(file, command.Parse("--tree-depth 4 --dense --codes 01"), notes)
        );
        Assert.Equal(["--codes replaces all of the model file's codes."], notes);
        Assert.Equal(
            "--tree-depth takes a whole number from 1 to 20, not '21'.",
            Assert.Single(command.Parse("--tree-depth 21").Errors).Message
        );
        Assert.Equal(
            ["Depth. Default: 10.", "Unit. Default: years.", "Dense.", "Codes."],
            flags.All.Select(flag => flag.Description)
        );
    }

    [Fact]
    public void A_key_is_written_only_once_it_leaves_its_default()
    {
        Assert.Empty(Key.Written(new Trial()));
        Assert.Equal([("tree_depth", 3)], Key.Written(new Trial { Depth = 3 }));
    }

    [Fact]
    public void Every_whole_number_has_a_range() =>
        Assert.All(
            Key.Of<SamplingOptions>()
                .Concat(Key.Of<DataSpec>())
                .Concat(Key.Of<SampleSpec>())
                .Where(key => key.Type == typeof(int) || key.Type == typeof(long)),
            key => Assert.IsType<Whole>(key.Rule)
        );

    [Theory]
    [InlineData("format-1")]
    [InlineData("format-2")]
    [InlineData("format-3")]
    public void A_stored_model_is_written_again_to_the_byte(string format)
    {
        var path = Repo.Reference($"{format}/fit/model.toml");
        Assert.Equal(File.ReadAllText(path), ModelFile.Write(ModelFile.Read(path)));
    }

    [Fact]
    public void The_default_options_have_the_identity_that_stored_plans_have()
    {
        var identity = RunIdentity.Of(new() { Threads = 99 }, "builtin");
        Assert.Equal(
            """{"jthr":"0.1.0","engine":"builtin","seed":"1","chains":"4","warmup":"default","draws":"default","target_ess":"400","target_rhat":"1.01","max_draws":"20000","adapt_delta":"default","max_depth":"10"}""",
            identity.ToJson().ToJsonString()
        );
        Assert.Equal(
            ["jthr", "engine", "seed", "chains", "warmup", "adapt_delta", "max_depth"],
            identity.Fixed.ToJson().Select(item => item.Key)
        );
    }

    [Fact]
    public void An_identity_gives_its_options_back() =>
        Assert.All([new(), _changed], (SamplingOptions options) =>
            Assert.Equal(options, RunIdentity.Of(options, "builtin").ToOptions())
        );

    [Theory]
    [InlineData("chains", "0")]
    [InlineData("chains", "default")]
    [InlineData("seed", "99999999999999999999")]
    [InlineData("max_depth", null)]
    public void A_plan_with_a_bad_or_missing_option_is_damaged(string key, string? value)
    {
        using var folder = new TempFolder();
        var identity = RunIdentity.Of(_changed, "builtin").Without(key);
        var path = folder.Write(
            "plan.json",
            Json.Text((value is null ? identity : identity.With(key, value)).ToJson())
        );
        var error = Assert.Throws<InputException>(() =>
            JsonFile.Read(path, file => RunIdentity.Parse(file).ToOptions(), "")
        );
        Assert.Contains("This file is damaged.", error.Message);
    }

    [Fact]
    public void Run_json_has_the_sampling_entries_of_a_stored_fit()
    {
        var folder = Repo.Reference("format-3/fit");
        var stored = JsonNode
            .Parse(File.ReadAllText(Path.Combine(folder, "run.json")))["sampling"]
            .AsObject();
        var written = SamplingJson.Of(new() { Draws = 10, Threads = 2 }, FitFolder.Open(folder).ReadChains());
        Assert.Equal(stored.Select(Text), written.Where(item => stored.ContainsKey(item.Key)).Select(Text));

        static string Text(KeyValuePair<string, JsonNode> item) => $"{item.Key}: {item.Value}";
    }
}
