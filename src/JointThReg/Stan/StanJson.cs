using System.Text.Json;

namespace JointThReg.Stan;

/// <summary>Streams one object of Stan's JSON to a file, with every number in its shortest exact form.</summary>
internal sealed class StanJson
{
    private const int BufferSize = 1 << 16;

    private readonly Utf8JsonWriter _writer;

    private StanJson(Utf8JsonWriter writer) => _writer = writer;

    public static void Write(string path, Action<StanJson> variables)
    {
        using var file = File.Create(path);
        using var writer = new Utf8JsonWriter(file);
        writer.WriteStartObject();
        variables(new(writer));
        writer.WriteEndObject();
        writer.Flush();
        file.WriteByte((byte)'\n');
    }

    public void Add(string name, double value) => _writer.WriteNumber(name, value);

    public void Add(string name, IEnumerable<int> values) => Add(name, values.Select(value => (double)value));

    public void Add(string name, IEnumerable<double> values)
    {
        _writer.WritePropertyName(name);
        WriteList(values);
    }

    /// <summary>A matrix or an array of vectors, by rows.</summary>
    public void Add(string name, int rows, Func<int, IEnumerable<double>> row)
    {
        _writer.WriteStartArray(name);
        for (var i = 0; i < rows; i++)
            WriteList(row(i));
        _writer.WriteEndArray();
    }

    /// <summary>A whole number is written without a point or an exponent, as Stan's integers must be.</summary>
    private void WriteList(IEnumerable<double> values)
    {
        _writer.WriteStartArray();
        foreach (var value in values)
        {
            if (value == (int)value)
                _writer.WriteNumberValue((int)value);
            else
                _writer.WriteNumberValue(value);
            if (_writer.BytesPending > BufferSize)
                _writer.Flush();
        }
        _writer.WriteEndArray();
    }
}
