using System.Globalization;
using Parquet;
using Parquet.Schema;

namespace JointThReg.Data.Tables.DataSets.Columnar;

/// <summary>A Parquet file, through Parquet.Net. Only the columns that are asked for are unpacked, one group of rows at a time.</summary>
internal sealed class ParquetFile : IDataSet
{
    private static readonly Dictionary<
        Type,
        Func<ParquetRowGroupReader, DataField, Func<int, Datum>>
    > _types = new([
        As<bool>(truth => Datum.Of(truth ? "TRUE" : "FALSE")),
        As<sbyte>(number => Whole(number)),
        As<byte>(number => Whole(number)),
        As<short>(number => Whole(number)),
        As<ushort>(number => Whole(number)),
        As<int>(number => Whole(number)),
        As<uint>(number => Whole(number)),
        As<long>(number => Whole(number)),
        As<ulong>(number => Whole(number)),
        As<float>(Datum.Of),
        As<double>(Datum.Of),
        As<decimal>(number =>
            decimal.IsInteger(number)
                ? Whole((Int128)number)
                : Datum.Of(
                    double.Parse(number.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
                )
        ),
        As<DateTime>(Datum.Of),
        As<Guid>(id => Datum.Of(id.ToString())),
        As<ReadOnlyMemory<char>>(text => Datum.Of(text.ToString())),
    ]);

    private readonly BlockReader _file;
    private readonly DataSetLimits _limits;
    private readonly ParquetReader _reader;
    private readonly List<DataField> _fields;

    public ParquetFile(Stream bytes, DataSetLimits limits)
    {
        (_file, _limits) = (new(bytes), limits);
        _file.Position = _file.Length - 8;
        var footer = _file.Unsigned(4);
        Damage.Unless(_file.Accept("PAR1"), Damage.CutShort);
        _file.Position = _file.Length - 8 - footer;
        new ThriftScan(_file).Struct("File");
        Damage.Unless(_file.Left >= 8, Damage.CutShort);

        _reader = Guard(() =>
            ParquetReader.CreateAsync(bytes, new() { TreatByteArrayAsString = true }).GetAwaiter().GetResult()
        );
        var all = Guard(ReadFields);
        _fields =
        [
            .. all.OfType<DataField>().Where(field => !field.IsArray && _types.ContainsKey(field.ClrType)),
        ];
        Variables = _fields.ConvertAll(field => new Variable(field.Name));
        List<string> others =
        [
            .. all.Select(field => field.Name).Except(_fields.Select(field => field.Name)),
        ];
        Notes =
            others.Count == 0
                ? []
                :
                [
                    $"has columns that are not plain numbers, text or dates, and are not read: {Spelling.List(others)}.",
                ];
    }

    public IReadOnlyList<Variable> Variables { get; }

    public IEnumerable<string> Notes { get; }

    public IEnumerable<Func<int, Datum>> Records()
    {
        foreach (var group in _reader.RowGroups)
        {
            var (columns, row) = (new Func<int, Datum>?[_fields.Count], 0);
            Func<int, Datum> record = index => (columns[index] ??= Load(group, _fields[index]))(row);
            for (; row < group.RowCount; row++)
                yield return record;
        }
    }

    private IReadOnlyList<Field> ReadFields()
    {
        const int MostNested = 500;
        var (description, groups) = (_reader.Metadata!, _reader.Metadata!.RowGroups);
        _limits.Columns(description.Schema.Count - 1);
        // The schema is built by recursion.
        Damage.Unless(
            description.Schema.Count(element => element.Type is null) <= MostNested,
            "it has too many nested columns"
        );
        Damage.Unless(
            groups.TrueForAll(group => group.NumRows >= 0)
                && groups.Sum(group => group.NumRows) == description.NumRows,
            "its counts of rows differ"
        );
        _limits.Rows(description.NumRows, 1);
        _limits.Unpacked(
            groups
                .SelectMany(group => group.Columns)
                .Sum(chunk => Math.Abs(chunk.MetaData!.TotalUncompressedSize))
        );
        return _reader.Schema.Fields;
    }

    private Func<int, Datum> Load(ParquetRowGroupReader group, DataField field) =>
        Guard(() =>
        {
            ParquetChunk.Check(_file, group.GetMetadata(field)!.MetaData!, group.RowCount, _limits);
            return _types[field.ClrType](group, field);
        });

    private static KeyValuePair<Type, Func<ParquetRowGroupReader, DataField, Func<int, Datum>>> As<T>(
        Func<T, Datum> convert
    )
        where T : struct => new(typeof(T), (group, field) =>
        {
            // The values that are not null come side by side; a row's level says whether it has one.
            var (values, places) = (new T[group.RowCount], new int[group.RowCount]);
            group.ReadRawAsync<T>(field, values, places.AsMemory(), null).AsTask().GetAwaiter().GetResult();
            for (var (row, next) = (0, 0); row < places.Length; row++)
                places[row] = places[row] == field.MaxDefinitionLevel ? next++ : -1;
            return row => places[row] < 0 ? Datum.Missing : convert(values[places[row]]);
        });

    /// <summary>As text where a double would lose an id's last digits.</summary>
    private static Datum Whole(Int128 number) =>
        Int128.Abs(number) <= 1L << 53
            ? Datum.Of((double)number)
            : Datum.Of(number.ToString(CultureInfo.InvariantCulture));

    /// <summary>The library answers a damaged file with whatever exception it happens to cause.</summary>
    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (exception is NotSupportedException or NotImplementedException)
        {
            throw _limits.Refuse(
                $"The Parquet file has something that is not read ({exception.Message.TrimEnd('.')}).",
                "Write it with plain types and Snappy, or as CSV UTF-8."
            );
        }
        catch (Exception exception)
            when (exception is not (InputException or InvalidDataException or OutOfMemoryException))
        {
            throw new InvalidDataException("its contents cannot be decoded", exception);
        }
    }
}
