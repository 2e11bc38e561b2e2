using JointThReg.Specification;

namespace JointThReg.Data.Tables.DataSets;

/// <summary>A data set's records as rows of text. They are numbered from 1, as its own program numbers them.</summary>
internal sealed class DataSetRows : IRows
{
    private readonly DataSetFormat _format;
    private readonly DataSetLimits _limits;
    private readonly Stream? _unpacked;
    private readonly IEnumerator<Func<int, Datum>> _records;
    private readonly Dictionary<double, string>?[] _shown;

    public DataSetRows(DataSetFormat format, Stream bytes, string path, ModelSpec spec, Findings findings)
    {
        (_format, _limits) = (format, new(path));
        try
        {
            if (format.IsPacked)
                using (var gzip = DataSetFormat.Unpack(bytes))
                    bytes = _unpacked = UserFile.Copy(gzip, path);
            bytes.Position = 0;
            var data = format.Open(bytes, _limits);
            Header = [.. data.Variables.Select(variable => Cell.Clean(variable.Name))];
            Damage.Unless(Header.Any(name => name.Length > 0), "no column has a name");
            _shown = new DataSetSurvey(data, spec, path, findings).Run(_limits);
            _records = data.Records().GetEnumerator();
        }
        catch (Exception exception)
        {
            _unpacked?.Dispose();
            if (exception is InvalidDataException damage)
                throw Refuse(damage);
            throw;
        }
    }

    public IReadOnlyList<string> Header { get; }

    public int Row { get; private set; }

    public int Count => Header.Count;

    public string this[int index] => Value(index).ToString();

    public bool IsNumber(int index) => Value(index).Number is not null;

    // The survey has been through the records, and would have met any damage between them.
    public bool Next()
    {
        Row++;
        return _records.MoveNext();
    }

    public void Dispose()
    {
        _records.Dispose();
        _unpacked?.Dispose();
    }

    private Datum Value(int index)
    {
        try
        {
            var datum = _records.Current(index);
            return datum.Number is { } code && _shown[index]?.GetValueOrDefault(code) is { } label
                ? Datum.Of(label)
                : datum;
        }
        catch (InvalidDataException damage)
        {
            throw Refuse(damage);
        }
    }

    private InputException Refuse(InvalidDataException damage) =>
        _limits.Refuse(
            $"The {_format.Name} file is damaged or cut short ({damage.Message.TrimEnd('.')}).",
            "Copy or save it again, or export it as CSV UTF-8."
        );
}
