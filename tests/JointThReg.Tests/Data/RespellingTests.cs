using System.Globalization;
using System.Text;
using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data;

/// <summary>Writes a random synthetic cohort in a random mixture of every form, and expects the plain file's cohort.</summary>
public class RespellingTests
{
    private static readonly string[] _levels = ["Zürich", "São Paulo, SP", "a;b", "5\" disk", "Škoda"];
    private static readonly string[] _missing = ["", "NA", "N/A", "NaN", ".", "NULL", "#N/A", "-99"];
    private static readonly string[] _dates =
    [
        "yyyy-MM-dd",
        "dd/MM/yyyy",
        "M/d/yyyy",
        "d.M.yyyy",
        "ddMMMyyyy",
        "MMM d, yyyy",
    ];

    [Fact]
    public void Every_spelling_of_a_cohort_gives_the_identical_cohort()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var visits = Visits(new Random(seed));
            var plain = Read(Plain(visits), Model("", ""));
            var (bytes, model) = Respell(visits, new Random(~seed));
            var respelt = Read(bytes, model);
            Assert.Equal([$"seed {seed}", .. Dump(plain)], Dump(respelt).Prepend($"seed {seed}"));
            Assert.Equal(plain.Cohort.Covariates[1].Levels, respelt.Cohort.Covariates[1].Levels);
        }
    }

    private static string Model(string limits, string data) =>
        $"marker = [{{ column = 'x'{limits} }}, {{ column = 'y' }}]\nevent.covariates = ['age', 'site']\n[data]\n{data}";

    /// <summary>Values of x below 2 are censored.</summary>
    private static List<Row> Visits(Random random)
    {
        var rows = new List<Row>();
        for (var i = 0; i < 12; i++)
        {
            var (end, age, count) = (
                random.Next(1, 900),
                40 + random.Next(300) / 10.0,
                i < 3 ? 4 : random.Next(1, 5)
            );
            for (var j = 0; j < count; j++)
                rows.Add(
                    new(
                        $"{3 * i:000}",
                        j == 0,
                        random.Next(-30, 900),
                        end,
                        i % 3 > 0,
                        age,
                        _levels[i % 5],
                        Value(j),
                        random.Next(6) == 0 ? null : Value(j) - 10
                    )
                );
        }
        return rows;

        double Value(int visit) => Math.Round(Math.Exp(4 * random.NextDouble()), visit);
    }

    private static string Plain(List<Row> rows) =>
        "id,time,event_time,event,age,site,x,y\n"
        + string.Concat(
            rows.Select(r =>
                $"{r.Id},{r.Day},{r.End},{(r.Event ? 1 : 0)},{r.Age},{Quoted(r.Site)},{(r.X < 2 ? "<2" : r.X)},{r.Y}\n"
            )
        );

    private static (byte[] Bytes, string Model) Respell(List<Row> rows, Random random)
    {
        var (isWorkbook, hasDates, fillsOnce) = (random.Next(5) == 0, Toss(), Toss());
        var (hasCommas, limits, dateForm) = (!isWorkbook && Toss(), random.Next(4), Pick(_dates));
        var (yes, no, code) = Pick(
            ("1", "0", ""),
            ("TRUE", "FALSE", ""),
            ("Yes", "no", ""),
            ("2", "1", "event_value = 2")
        );
        List<(string Name, Func<Row, string> Cell)> columns =
        [
            ("id", r => r.Id),
            ("time", r => Time(r, r.Day)),
            ("born", r => Time(r, 0)),
            ("event_time", Own(r => Time(r, r.End))),
            ("event", Own(r => r.Event ? yes : no)),
            ("age", Own(r => Number(r.Age))),
            ("site", Own(r => r.Site)),
            ("x", r => r.X >= 2
                    ? Number(r.X)
                    : limits switch
                    {
                        0 => "<" + Number(2),
                        1 => Pick("<LOD", "BLQ", Number(r.X)),
                        2 => "0",
                        _ => Number(2),
                    }),
            ("limit", r => limits == 2 ? Number(2)
                : r.X < 2 ? "1"
                : "0"),
            ("y", r => r.Y is { } y ? Number(y) : Pick(_missing)),
            ("", _ => ""),
        ];
        columns = [.. columns.OrderBy(_ => random.Next())];
        List<string[]> table =
        [
            .. rows.OrderBy(_ => random.Next())
                .Select(row => columns.ConvertAll(column => column.Cell(row)).ToArray()),
        ];
        table.Insert(random.Next(table.Count), [.. columns.Select(_ => "")]);
        table.Insert(
            0,
            [
                .. columns.Select(column =>
                    Pick(column.Name, column.Name.ToUpperInvariant(), $" {column.Name} ")
                ),
            ]
        );
        if (Toss())
            table = [.. table.Select((cells, i) => (string[])[i == 0 ? "" : $"{i}", .. cells])];
        if (Toss())
            table.InsertRange(
                0,
                [
                    ["Study of age, time; and site"],
                    [""],
                    ["Exported", "2020-01-05"],
                ]
            );

        var model = Model(
            limits switch
            {
                0 => "",
                1 => ", lod = 2",
                2 => ", lod = 'limit'",
                _ => ", flag = 'limit'",
            },
            $"missing = [-99]\n{code}\n" + (hasDates ? "origin = 'born'\ntime_unit = 'days'" : "")
        );
        if (isWorkbook)
            return (Forms.Workbook(("Data", Forms.Sheet(table))), model);
        var (separator, quotesAll) = (Pick(',', ';', '\t'), Toss());
        var text = string.Join(
            Pick("\n", "\r\n", "\r"),
            table.Select(cells =>
                string.Join(
                    separator,
                    cells.Select(c => quotesAll || c.Contains(separator) || c.Contains('"') ? Quoted(c) : c)
                )
            )
        );
        var encoding = Pick(
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            CodePagesEncodingProvider.Instance.GetEncoding(1252)
        );
        byte[] bytes = [.. Toss() ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];
        return (Toss() ? Forms.Gzip(bytes) : bytes, model);

        bool Toss() => random.Next(2) == 0;

        T Pick<T>(params T[] items) => items[random.Next(items.Length)];

        Func<Row, string> Own(Func<Row, string> cell) =>
            row => fillsOnce && !row.IsFirst ? Pick(_missing) : cell(row);

        string Number(double value) => Pick($"{value}", $"{value:E16}").Replace('.', hasCommas ? ',' : '.');

        string Time(Row row, int day) =>
            hasDates
                ? new DateTime(1950, 1, 1)
                    .AddDays(337 * int.Parse(row.Id, CultureInfo.InvariantCulture) + day)
                    .ToString(dateForm, CultureInfo.InvariantCulture)
                : Number(day);
    }

    private static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"")}\"";

    private sealed record Row(
        string Id,
        bool IsFirst,
        int Day,
        int End,
        bool Event,
        double Age,
        string Site,
        double X,
        double? Y
    );
}
