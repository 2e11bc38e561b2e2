using System.Text;
using JointThReg.Data;
using JointThReg.Files;
using JointThReg.Specification;

namespace JointThReg.Tests.Data;

/// <summary>A small synthetic cohort, and ways to read text as if it were a user's file.</summary>
internal static class Sample
{
    public const string Visits = """
        id,time,event_time,event,x,age,arm
        2,0,5,1,1.5,61,b
        2,1,5,1,2.25,61,b
        2,2,5,1,2,61,b
        10,0,7,0,4,50,a
        10,3,7,0,3,50,a
        1,1,2.5,1,8,44.5,a
        1,4,2.5,1,6,44.5,a
        3,2,9,0,5,70,c
        4,0,3,1,7,58,b

        """;

    public const string FullModel = "marker = [{ column = 'x' }]\nevent.covariates = ['age', 'arm']";

    public static ModelSpec Spec(string toml) => ModelFile.Read(TomlFile.Parse(toml, "m.toml"));

    public static string Marker(string options) => $"marker = [{{ column = 'x', {options} }}]";

    public static LoadedCohort Read(string data, string model = FullModel, string subjects = null) =>
        Read(Encoding.UTF8.GetBytes(data), model, subjects);

    public static LoadedCohort Read(byte[] data, string model = FullModel, string subjects = null)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["d.csv"], data);
        return CohortReader.Read(
            folder["d.csv"],
            subjects is null ? null : folder.Write("s.csv", subjects),
            Spec(model)
        );
    }

    public static string Refusal(string data, string model = FullModel, string subjects = null) =>
        Assert.Throws<InputException>(() => Read(data, model, subjects)).Message;

    /// <summary>The sample with one more column, whose cell is made from the row's index and its other cells.</summary>
    public static string With(string name, Func<int, string[], object> cell) =>
        string.Join(
            '\n',
            Lines(Visits).Select((line, i) => $"{line},{(i == 0 ? name : cell(i, line.Split(',')))}")
        );

    public static string[] Lines(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Every number of a cohort, a line for each subject.</summary>
    public static string[] Dump(LoadedCohort loaded, bool withIds = true) =>
        [
            .. loaded.Cohort.Subjects.Select(s =>
                $"{(withIds ? s.Id : "")}|{s.Time}|{s.HadEvent}|{string.Join(' ', s.Covariates)}|"
                + string.Join(
                    ' ',
                    s.Visits.Select(v => $"{v.Time}:{string.Join('/', v.Markers.Select(Show))}")
                )
            ),
        ];

    private static string Show(Measurement measurement) =>
        measurement.Kind switch
        {
            MeasurementKind.Missing => "-",
            MeasurementKind.BelowLimit => $"<{measurement.Value}",
            MeasurementKind.AboveLimit => $">{measurement.Value}",
            _ => $"{measurement.Value}",
        };
}
