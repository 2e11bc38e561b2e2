namespace JointThReg.Tests.Data.Layouts;

/// <summary>A random synthetic cohort, and its tables in every layout. No name has over 8 letters, so that every format holds them.</summary>
internal sealed class RandomLayouts
{
    private const string Own = "arm,age,evtime,event";
    private const string Model =
        "--covariate arm --covariate age --exclude-visits ht=1 --marker-covariate e2=dose";
    private const string Markers = "--marker e2:lod=lod --marker amh:lod=lod";

    private static readonly string[] _markers = ["e2", "amh"];

    private readonly Random _random;
    private readonly List<Person> _people;
    private readonly Func<string, int, string> _numbered;

    public RandomLayouts(int seed)
    {
        _random = new(seed);
        _people = [.. Enumerable.Range(0, _random.Next(6, 12)).Select(NewPerson)];
        Func<string, int, string>[] styles =
        [
            (stem, j) => $"{stem}{j}",
            (stem, j) => $"{stem.ToUpperInvariant()}_{j:00}",
            (stem, j) => $"{stem}_v{j}",
            (stem, j) => $"t{j}_{stem}",
        ];
        _numbered = styles[_random.Next(styles.Length)];
    }

    public static string[] Names { get; } = [.. new RandomLayouts(0).All().Keys];

    /// <summary>As <see cref="Sample.Dump"/> has it, and then each visit's dose.</summary>
    public IEnumerable<string> Expected =>
        from person in _people
        let visits = person.Visits.FindAll(visit => visit.Ht == 0)
        select $"{person.Id}|{person.Time}|{person.Event == 1}|{(person.Arm == "b" ? 1 : 0)} {person.Age}|"
            + string.Join(
                ' ',
                visits.Select(visit =>
                    $"{visit.Time}:{string.Join('/', visit.Values.Select(value => value is null ? "-" : value < visit.Lod ? $"<{visit.Lod}" : $"{value}"))}"
                )
            )
            + $"|{string.Join(' ', visits.Select(visit => visit.Dose))}";

    private IEnumerable<(Person Person, Call Visit)> Visits =>
        _people.SelectMany(person => person.Visits, (person, visit) => (person, visit));

    private IEnumerable<int> Slots => Visits.Select(one => one.Visit.Slot).Distinct().Order();

    /// <summary>The tables as CSV, with the subjects' under "subjects", and the flags that read them.</summary>
    public (Dictionary<string, string> Tables, string Flags) Write(string layout)
    {
        var (tables, flags) = All()[layout]();
        return (
            tables,
            $"{flags} {Model}{(flags.Contains("--event-time") ? "" : " --event-time evtime")}{(flags.Contains("--marker") ? "" : " " + Markers)}"
        );
    }

    private Dictionary<string, Func<(Dictionary<string, string>, string)>> All() =>
        new()
        {
            ["some rows"] = () =>
                (new() { ["d"] = Long("keep", ["Y", "N"], code => code == "Y") }, "--where keep=Y"),
            ["stacked visits"] = () =>
                (
                    new() { ["d"] = Long("imp", ["0", "1", "2"], code => code == "2") },
                    "--imputation imp --copy 2"
                ),
            ["stacked subjects"] = () =>
                (
                    new() { ["d"] = Plain(Visits), ["subjects"] = Subjects("imp", ["0", "1", "2"], "1") },
                    "--imputation imp"
                ),
            ["endpoints"] = () =>
                (
                    new() { ["d"] = Plain(Visits), ["subjects"] = Subjects("param", ["OS", "PFS"], "PFS") },
                    "--subjects-where param=PFS"
                ),
            ["tests"] = () => (new() { ["d"] = Tests() }, "--test param --value aval"),
            ["wide"] = () =>
                (
                    new() { ["d"] = Wide(Slots, ["time", "e2", "amh", "lod", "ht", "dose"], own: true) },
                    "--wide"
                ),
            ["times in names"] = () =>
                (
                    new()
                    {
                        ["d"] = Wide(Slots, ["e2", "amh", "lod", "ht", "dose"], own: true, byTime: true),
                    },
                    "--wide --time-from-names"
                ),
            ["numbered files"] = () =>
                (WithSubjects(Slots.Select(j => Wide([j], ["time", "e2", "amh", "lod", "ht", "dose"]))), ""),
            ["split visits"] = () =>
                (
                    WithSubjects(
                        Slots.SelectMany(j =>
                            (string[])[Wide([j], ["time", "ht", "dose"]), Wide([j], ["e2", "amh", "lod"])]
                        )
                    ),
                    ""
                ),
            ["wide for each marker"] = () =>
                (
                    WithSubjects([
                        Wide(Slots, ["time", "e2", "lod", "dose"]),
                        Wide(Slots, ["time", "amh", "lod", "ht"]),
                    ]),
                    "--wide"
                ),
            ["plain files"] = () => (WithSubjects(Visits.GroupBy(one => one.Visit.Slot).Select(Plain)), ""),
            ["tables of markers"] = () => (WithSubjects(_markers.Select(OfMarker)), ""),
            ["repeating forms"] = () =>
                (
                    new() { ["d"] = Forms() },
                    "--marker e2:lod=lod,time=e2_day --marker amh:lod=lod,time=amh_day"
                ),
            ["start-stop"] = () =>
                (
                    new() { ["d"] = StartStop() },
                    "--start-stop --time tstart --event-time tstop --event status"
                ),
        };

    private Person NewPerson(int i)
    {
        // The first three have enough for any check to pass.
        List<int> slots =
        [
            .. Enumerable.Range(0, 5).Where(_ => i < 3 || _random.NextDouble() < 0.6).DefaultIfEmpty(2),
        ];
        var visits = slots.ConvertAll(slot =>
        {
            var lacking = i < 3 ? -1 : _random.Next(-3, 2);
            return new Call(
                slot,
                [
                    .. _markers.Select(
                        (_, q) => q == lacking ? null : (double?)(_random.Next(100, 5000) / 100.0)
                    ),
                ],
                _random.Next(2, 9),
                i >= 3 && _random.NextDouble() < 0.2 ? 1 : 0,
                _random.Next(100)
            );
        });
        return new(
            $"P{i:00}",
            i % 2 == 0 ? "a" : "b",
            40 + i + _random.Next(3) * 20,
            visits[^1].Time + 1 + i,
            i < 2 ? i : _random.Next(2),
            visits
        );
    }

    private string Csv(string header, IEnumerable<string> rows)
    {
        string[] shuffled = [.. rows];
        _random.Shuffle(shuffled);
        return string.Join('\n', shuffled.Prepend(header)) + "\n";
    }

    private Dictionary<string, string> WithSubjects(IEnumerable<string> tables) =>
        new(tables.Select((table, i) => KeyValuePair.Create($"d{_random.Next(10)}{i}", table)))
        {
            ["subjects"] = Subjects("part", ["all"], "all"),
        };

    /// <summary>The rows of the other codes have other outcomes.</summary>
    private string Subjects(string column, string[] codes, string meant) =>
        Csv(
            $"{column},id,{Own}",
            from code in codes
            from person in _people
            select $"{code},{person.Id},{(code == meant ? person : person with { Time = person.Time + 3, Age = person.Age + 1 }).Cells}"
        );

    private string Plain(IEnumerable<(Person Person, Call Visit)> visits) =>
        Csv(
            "id,time,e2,amh,lod,ht,dose",
            visits.Select(one => $"{one.Person.Id},{one.Visit.Time},{one.Visit.Cells}")
        );

    /// <summary>The rows of the other codes have other doses.</summary>
    private string Long(string column, string[] codes, Predicate<string> isMeant) =>
        Csv(
            $"{column},id,{Own},time,e2,amh,lod,ht,dose",
            from code in codes
            from one in Visits
            select $"{code},{one.Person.Id},{one.Person.Cells},{one.Visit.Time},{(isMeant(code) ? one.Visit : one.Visit with { Dose = -1 }).Cells}"
        );

    private string Tests() =>
        Csv(
            $"id,{Own},time,param,aval,lod,ht,dose",
            from one in Visits
            from test in _markers
                .Zip(one.Visit.Values.Select(value => $"{value}"))
                .Where(test => test.Second != "")
                .Append((First: "urine", Second: "trace"))
            select $"{one.Person.Id},{one.Person.Cells},{one.Visit.Time},{test.First.ToUpperInvariant()},{test.Second},{(test.First == "urine" ? 99 : one.Visit.Lod)},{one.Visit.Ht},{one.Visit.Dose}"
        );

    private string Wide(IEnumerable<int> slots, string[] stems, bool own = false, bool byTime = false) =>
        Csv(
            string.Join(
                ',',
                slots
                    .SelectMany(j => stems.Select(stem => _numbered(stem, byTime ? 6 * j : j)))
                    .Prepend(own ? $"id,{Own}" : "id")
            ),
            from person in _people
            where person.Visits.Exists(visit => slots.Contains(visit.Slot))
            let cells = slots.SelectMany(j =>
                stems.Select(stem => person.Visits.Find(visit => visit.Slot == j)?[stem])
            )
            select string.Join(',', cells.Prepend(own ? $"{person.Id},{person.Cells}" : person.Id))
        );

    private string OfMarker(string marker) =>
        Csv(
            $"id,time,{marker},lod,ht,dose",
            from one in Visits
            where one.Visit[marker] != ""
            select $"{one.Person.Id},{one.Visit.Time},{one.Visit[marker]},{one.Visit.Lod},{one.Visit.Ht},{one.Visit.Dose}"
        );

    private string Forms() =>
        Csv(
            $"id,{Own},e2_day,e2,amh_day,amh,lod,ht,dose",
            [
                .. _people.Select(person => $"{person.Id},{person.Cells},,,,,,,"),
                .. from one in Visits
                from marker in _markers
                where one.Visit[marker] != ""
                let form = $"{one.Visit.Time},{one.Visit[marker]}"
                select $"{one.Person.Id},,,,,{(marker == "e2" ? form + ",," : ",," + form)},{one.Visit.Lod},{one.Visit.Ht},{one.Visit.Dose}",
            ]
        );

    private string StartStop() =>
        Csv(
            "id,arm,age,tstart,tstop,status,e2,amh,lod,ht,dose",
            from one in Visits
            let next = one.Person.Visits.Find(visit => visit.Slot > one.Visit.Slot)
            select $"{one.Person.Id},{one.Person.Arm},{one.Person.Age},{one.Visit.Time},{next?.Time ?? one.Person.Time},{(next is null ? one.Person.Event : 0)},{one.Visit.Cells}"
        );

    private sealed record Person(string Id, string Arm, int Age, int Time, int Event, List<Call> Visits)
    {
        public string Cells => $"{Arm},{Age},{Time},{Event}";
    }

    private sealed record Call(int Slot, double?[] Values, int Lod, int Ht, int Dose)
    {
        public int Time => 6 * Slot;

        public string Cells => $"{Values[0]},{Values[1]},{Lod},{Ht},{Dose}";

        public string this[string stem] =>
            $"{Time},{Cells}".Split(',')[Array.IndexOf(["time", "e2", "amh", "lod", "ht", "dose"], stem)];
    }
}
