namespace JointThReg.Data.Tables.DataSets.Columnar;

/// <summary>
/// Walks the footer or a page's header before Parquet.Net does, which trusts every type and length in them: one wrong bit can make it
/// loop for ever or ask for gigabytes. They are structs in Thrift's compact protocol, with the fields of parquet.thrift.
/// </summary>
internal sealed class ThriftScan(BlockReader file)
{
    private const string Fault = "its description is malformed";

    /// <summary>Each struct's fields from 1: a whole number (i), bytes (s), a truth (b), another struct, or a list of these (*).</summary>
    private static readonly Dictionary<string, string[]> _shapes = new Dictionary<string, string>
    {
        ["File"] = "i *Schema i *Group *Pair s *Order - s",
        ["Schema"] = "i i i s i i i i i Logical",
        ["Logical"] =
            "Empty Empty Empty Empty Numbers Empty Time Time - Integer Empty Empty Empty Empty Empty Variant",
        ["Time"] = "b Unit",
        ["Unit"] = "Empty Empty Empty",
        ["Integer"] = "byte b",
        ["Variant"] = "byte",
        ["Group"] = "*Chunk i i *Sorting i i i",
        ["Chunk"] = "s i Column i i i i - s",
        ["Column"] = "i *i *s i i i i *Pair i i i Statistics *Numbers i i Sizes -",
        ["Statistics"] = "s s i i s s b b",
        ["Sizes"] = "i *i *i",
        ["Sorting"] = "i b b",
        ["Pair"] = "s s",
        ["Order"] = "Empty Empty",
        ["Page"] = "i i i i Values Empty Dictionary Values2",
        ["Values"] = "i i i i Statistics",
        ["Dictionary"] = "i i b",
        ["Values2"] = "i i i i i i b Statistics",
        ["Numbers"] = "i i i",
        ["Empty"] = "-",
    }.ToDictionary(shape => shape.Key, shape => shape.Value.Split(' '));

    private readonly byte[] _one = new byte[1];

    /// <returns>Its whole numbers by field, with those of a struct in it as 100 times that field plus their own.</returns>
    public Dictionary<long, long> Struct(string shape)
    {
        var (fields, numbers, field) = (_shapes[shape], new Dictionary<long, long>(), 0L);
        while (Byte() is not 0 and var header)
        {
            field = header >> 4 == 0 ? Whole() : field + (header >> 4);
            Damage.Unless(field is > 0 and < 100 && shape != "Empty", Fault);
            var type = header & 15;
            // A field of a later version is passed over rightly only if it is plain or empty.
            var kind =
                field <= fields.Length
                    ? fields[field - 1]
                    : type switch
                    {
                        1 or 2 => "b",
                        8 => "s",
                        12 => "Empty",
                        _ => "i",
                    };
            if (kind is ['*', .. var item])
                List(type, item);
            else if (Value(type, kind, out var inner) is { } number)
                numbers[field] = number;
            else
                foreach (var (own, value) in inner ?? [])
                    numbers[100 * field + own] = value;
        }
        return numbers;
    }

    public long Varint()
    {
        var value = 0L;
        for (var shift = 0; ; shift += 7)
        {
            var next = Byte();
            Damage.Unless(shift < 64, Fault);
            value |= (next & 0x7fL) << shift;
            if (next < 0x80)
                return value;
        }
    }

    private long? Value(int type, string kind, out Dictionary<long, long>? inner)
    {
        inner = null;
        switch (kind, type)
        {
            case ("i", >= 4 and <= 6):
                return Whole();
            case ("b", 1 or 2):
                return 2 - type;
            case ("byte", 3):
                return Byte();
            case ("s", 8):
                file.Skip(Varint());
                return null;
            default:
                Damage.Unless(type == 12 && _shapes.ContainsKey(kind), Fault);
                inner = Struct(kind);
                return null;
        }
    }

    private void List(int type, string item)
    {
        Damage.Unless(type == 9, Fault);
        var header = Byte();
        var count = header >> 4 == 15 ? Varint() : header >> 4;
        Damage.Unless(count >= 0, Fault);
        for (; count > 0; count--)
            Value(header & 15, item, out _);
    }

    private long Whole()
    {
        var zigzag = Varint();
        return zigzag >>> 1 ^ -(zigzag & 1);
    }

    private byte Byte() => file.Fill(_one).Span[0];
}
