using JointThReg.Files;
using JointThReg.Specification;
using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Specification;

public class ModelFileTests
{
    [Fact]
    public void Every_key_reaches_its_field()
    {
        var spec = Spec(
            """
            [data]
            id = "i"
            time = "t"
            event_time = "T"
            event = "e"
            event_value = 2
            origin = 42
            [[marker]]
            column = "a"
            transform = "log10"
            degree = 3
            random = 3
            lod = 1.85
            [[marker]]
            column = "b"
            degree = 0
            lod = "b_lod"
            [event]
            drift_covariates = ["d", "z"]
            covariates = ["g:categorical", { column = "h", part = "y0", reference = 3 }]
            y0_covariates = ["z"]
            [priors]
            beta_sd = 11
            sigma_scale = 12
            omega_shape = 13
            gamma_sd = 14
            psi_scale = 15
            correlation_rate = 16
            alpha_sd = 17
            log_kappa_mean = -18
            log_kappa_sd = 19
            delta0_sd = 20
            delta_sd = 21
            """
        );
        var expected = new ModelSpec
        {
            Data = new()
            {
                Id = "i",
                Time = "t",
                EventTime = "T",
                Event = "e",
                EventValues = new("2"),
                Origin = 42,
            },
            Markers =
            [
                new("a")
                {
                    Transform = MarkerTransform.Log10,
                    Degree = 3,
                    Random = 3,
                    Limit = 1.85,
                },
                new("b")
                {
                    Degree = 0,
                    Random = 1,
                    LimitColumn = "b_lod",
                },
            ],
            Covariates =
            [
                new("d") { Parts = EventParts.Drift },
                new("z"),
                new("g") { Categorical = true },
                new("h") { Parts = EventParts.Start, Reference = "3" },
            ],
            Priors = new()
            {
                BetaSd = 11,
                SigmaScale = 12,
                OmegaShape = 13,
                GammaSd = 14,
                PsiScale = 15,
                CorrelationRate = 16,
                AlphaSd = 17,
                LogKappaMean = -18,
                LogKappaSd = 19,
                Delta0Sd = 20,
                DeltaSd = 21,
            },
        };
        Assert.Equal(expected, spec);
        Assert.NotEqual(expected with { Markers = [] }, spec);
    }

    [Fact]
    public void The_keys_for_dates_sheets_codes_and_limits_are_written_as_they_were_read()
    {
        const string Data = """
            no_event = true
            origin = "born"
            missing = ["-9", "x=refused"]
            time_unit = "months"
            date_order = "mdy"
            decimal = "comma"
            sheet = "2"
            subjects_sheet = "People"
            """;
        const string Limits = """
            ulod = 7.5
            flag = "f"
            below = "-1"
            above = "1"
            """;
        var spec = Spec(
            $"[data]\n{Data}\n[[marker]]\ncolumn = 'x'\n{Limits}\n[[marker]]\ncolumn = 'y'\nulod = 'top'"
        );
        var text = ModelFile.Write(spec);
        Assert.All([Data, Limits, "ulod = \"top\""], lines => Assert.Contains(lines, text));
        Assert.Equal(spec, Spec(text));
    }

    [Theory]
    [InlineData("utf-8", "\ufeff", "\r\n")]
    [InlineData("utf-16", "\ufeff", "\r\n")]
    [InlineData("latin1", "", "\r")]
    public void A_model_file_may_be_saved_as_a_data_file_may(string encoding, string mark, string lineEnd)
    {
        var bytes = System
            .Text.Encoding.GetEncoding(encoding)
            .GetBytes($"{mark}[data] # Modèle{lineEnd}time = 'âge'{lineEnd}");
        Assert.Equal("âge", ModelFile.Read(TomlFile.Read(new MemoryStream(bytes), "m.toml")).Data.Time);
    }

    [Fact]
    public void A_written_model_reads_back_equal_whatever_its_names_and_numbers()
    {
        string[] pieces =
        [
            "\"",
            "'",
            "\\",
            "\n",
            "\r",
            "\t",
            "\0",
            "\u007f",
            "\u0085",
            "\u2028",
            "\ufeff",
            "\ufffd",
            "\uffff",
            "é",
            "😀",
            "#",
            ":",
            ":categorical",
            "=",
            ",",
            " ",
            "]",
            "1",
        ];
        var random = new Random(3);
        for (var i = 0; i < 300; i++)
        {
            var priors = new PriorSpec((PriorSet)random.Next(2));
            foreach (var scale in PriorScale.All.Where(scale => scale.IsIn(priors.Set) && Coin()).ToList())
                priors = scale.Set(priors, Number());
            var spec = new ModelSpec
            {
                Data = new()
                {
                    Id = Name(),
                    Time = Name(),
                    EventTime = Name(),
                    Event = Name(),
                    EventValues =
                        Coin() ? new(Name())
                        : Coin() ? new(Name(), Name())
                        : new(),
                    Origin = -Number(),
                },
                Markers =
                [
                    .. Enumerable
                        .Range(0, i % 3)
                        .Select(q => new MarkerSpec(Name())
                        {
                            Transform = (MarkerTransform)random.Next(5),
                            Limit = q == 0 ? Number() : null,
                            LimitColumn = q == 0 ? null : Name(),
                        }),
                ],
                Covariates =
                [
                    .. Enumerable
                        .Range(0, i % 4)
                        .Select(k => new CovariateSpec(k + Name())
                        {
                            Parts = (EventParts)random.Next(1, 4),
                            Categorical = Coin(),
                            Reference = Coin() ? Name() : null,
                        }),
                ],
                Priors = priors,
                ChooseColumns = i % 24 == 0,
            };
            Assert.Equal(spec, Spec(ModelFile.Write(spec)));
        }

        bool Coin() => random.Next(2) == 0;
        double Number() => random.NextDouble() * Math.Pow(10, random.Next(-25, 25));
        string Name() => "n" + string.Concat(random.GetItems(pieces, random.Next(4)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Another_set_of_priors_keeps_the_stated_scales_and_none_of_the_old_defaults(bool toPaper)
    {
        var (from, to) = toPaper ? (PriorSet.Default, PriorSet.Paper) : (PriorSet.Paper, PriorSet.Default);
        var written = ModelFile.Write(new ModelSpec { Priors = new(from) { GammaSd = 3 } });
        Assert.Equal(
            new PriorSpec(to) { GammaSd = 3 },
            ModelFile.Read(TomlFile.Parse(written, "m"), to).Priors
        );
    }

    [Theory]
    [InlineData(
        "[data]\n\nevent_tiem = 'a'",
        "line 3: 'event_tiem' is not a known key here. Did you mean 'event_time'?"
    )]
    [InlineData("\n[[markers]]", "line 2: 'markers' is not a known key here. Did you mean 'marker'?")]
    [InlineData("[marker]\ncolumn = 'x'", "line 1: [marker] has single brackets")]
    [InlineData("[[marker]]\ndegree = 2", "line 1: 'column' is missing")]
    [InlineData(
        "[[marker]]\ncolumn = 'x'\ntransform = 'lgo'",
        "line 3: 'lgo' is not a value of 'transform'. Did you mean 'log'?"
    )]
    [InlineData("[[marker]]\ncolumn = 'x'\ndegree = 1.5", "line 3: 'degree' is 1.5")]
    [InlineData("[[marker]]\ncolumn = 'x'\nrandom = 3", "line 3: random = 3 is more than the 2 terms")]
    [InlineData("[[marker]]\ncolumn = 'x'\ntransform = 'log'\nlod = 0", "line 4: The limit 0 has no log")]
    [InlineData("[data]\norigin = nan", "line 2: 'origin' is NaN")]
    [InlineData("[data]\norigin = 2020-01-01", "line 2: 'origin' is a date")]
    [InlineData("[data]\nid = 'a'\nid = 'b'", "line 3")]
    [InlineData("[data]\nid = patient", "line 2")]
    [InlineData("\n# Mod\ufffdle", "line 2: The line is not UTF-8")]
    [InlineData("[event]\ncovariates = 'a'", "line 2: 'covariates' is the text 'a'. Make it a list")]
    [InlineData("[event]\ncovariates = [\n'a',\n'a']", "line 4: The covariate 'a' is named twice")]
    [InlineData("[priors]\neta_sd = 1", "line 2: The 'default' priors have no 'eta_sd'")]
    [InlineData("[priors]\nset = 'paper'\ndelta_sd = 1", "line 3: The 'paper' priors have no 'delta_sd'")]
    [InlineData("[priors]\nbeta_sd = 0", "line 2: 'beta_sd' is 0. Make it a number above 0")]
    public void A_mistake_is_refused_with_its_line(string toml, string expected) =>
        Assert.Contains($"m.toml, {expected}", Assert.Throws<InputException>(() => Spec(toml)).Message);

    [Theory]
    [InlineData("[")]
    [InlineData("{ b = ")]
    public void Deep_nesting_is_refused_in_the_terms_of_the_file(string opening) =>
        Assert.EndsWith(
            "Lists or tables are nested too deeply. Look for brackets that are opened and not closed.",
            Assert
                .Throws<InputException>(() => Spec("a = " + string.Concat(Enumerable.Repeat(opening, 100))))
                .Message
        );

    [Fact]
    public void Endless_nesting_is_refused() =>
        Assert.Throws<InputException>(() => Spec("a = " + new string('[', 100_000)));

    [Theory]
    [InlineData("a:b", "a:b", null)]
    [InlineData("a:b:reference=x, y:z", "a:b", "x, y:z")]
    [InlineData("a:reference=01,categorical", "a", "01")]
    [InlineData("a:categorical:", "a:categorical", null)]
    public void The_short_form_allows_colons_and_commas_in_names(
        string text,
        string column,
        string? reference
    )
    {
        var settings = new CovariateSettings();
        settings.Add(text, EventParts.Both, "");
        Assert.Equal((column, reference), (settings.Covariates[0].Column, settings.Covariates[0].Reference));
    }
}
