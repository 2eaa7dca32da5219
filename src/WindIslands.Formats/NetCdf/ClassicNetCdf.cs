using System.Buffers.Binary;
using System.Text;

namespace WindIslands.Formats.NetCdf;

/// <summary>
/// NetCDF-3, in which ERA5 was delivered until 2024. Its header lists dimensions, attributes and variables. A variable
/// along the unlimited dimension is stored a record at a time, in turn with the others. All is big-endian.
/// </summary>
internal sealed class ClassicNetCdf
{
    private const string FormatName = "NetCDF-3";
    private const int Alignment = 4;

    /// <summary>The length in the header of the unlimited dimension.</summary>
    private const int Unlimited = 0;

    private readonly byte[] _bytes;
    private readonly int _records;
    private readonly (string Name, int Length)[] _dimensions;
    private readonly Entry[] _variables;
    private int _position;

    private ClassicNetCdf(byte[] bytes)
    {
        _bytes = bytes;
        var hasLongOffsets = Take(Alignment)[^1] == 2;
        _records = ReadInt();
        _dimensions = ReadList(() => (ReadName(), ReadInt()));
        ReadList(ReadAttribute);
        _variables = ReadList(() => ReadEntry(hasLongOffsets));
    }

    private enum DataType
    {
        Byte = 1,
        Char,
        Short,
        Int,
        Float,
        Double,
    }

    public static bool Recognises(InputFile file) => file.StartsWith("CDF\x01") || file.StartsWith("CDF\x02");

    public static NetCdfVariable[] Variables(InputFile file) => file.Decode(FormatName, () =>
        {
            var reader = new ClassicNetCdf(file.ReadBytes());
            return Array.ConvertAll(reader._variables, entry => reader.VariableOf(entry, file));
        });

    private static int SizeOf(DataType type) =>
        type switch
        {
            DataType.Byte or DataType.Char => sizeof(byte),
            DataType.Short => sizeof(short),
            DataType.Int or DataType.Float => sizeof(int),
            DataType.Double => sizeof(double),
            _ => throw new InvalidDataException("The type is unknown."),
        };

    private static int Padded(int size) => checked(size + Alignment - 1) / Alignment * Alignment;

    private static double NumberIn(ReadOnlySpan<byte> bytes, DataType type) =>
        type switch
        {
            DataType.Short => BinaryPrimitives.ReadInt16BigEndian(bytes),
            DataType.Int => BinaryPrimitives.ReadInt32BigEndian(bytes),
            DataType.Float => BinaryPrimitives.ReadSingleBigEndian(bytes),
            DataType.Double => BinaryPrimitives.ReadDoubleBigEndian(bytes),
            _ => (sbyte)bytes[0],
        };

    private NetCdfVariable VariableOf(Entry entry, InputFile file)
    {
        var dimensions = Array.ConvertAll(entry.Dimensions, index => _dimensions[index]);
        var lengths = Array.ConvertAll(dimensions, each => each.Length == Unlimited ? _records : each.Length);
        return new(
            entry.Name,
            Array.ConvertAll(dimensions, each => each.Name),
            Array.ConvertAll(lengths, length => (double)checked((uint)length)),
            entry.Attributes,
            entry.Type == DataType.Char ? null : () => file.Decode(FormatName, () => ReadValues(entry, lengths))
        );
    }

    private double[] ReadValues(Entry entry, int[] lengths)
    {
        var values = new double[lengths.Aggregate(1, (product, length) => product * length)];
        var perRecord = ValuesPerRecord(entry);
        var recordSize = RecordSize();
        for (var index = 0; index < values.Length; index++)
        {
            var (record, within) = Math.DivRem(index, perRecord);
            var start = checked((int)(entry.Start + record * recordSize + (long)within * SizeOf(entry.Type)));
            values[index] = NumberIn(_bytes.AsSpan(start), entry.Type);
        }
        return values;
    }

    /// <summary>All of them, for a variable that has no records.</summary>
    private int ValuesPerRecord(Entry entry) =>
        entry.Dimensions.Aggregate(1, (product, index) => checked(product * Math.Max(1, _dimensions[index].Length)));

    /// <summary>Each variable's part is padded, unless it is the only one.</summary>
    private long RecordSize()
    {
        int[] sizes =
        [
            .. _variables
                .Where(entry => entry.Dimensions is [var first, ..] && _dimensions[first].Length == Unlimited)
                .Select(entry => checked(ValuesPerRecord(entry) * SizeOf(entry.Type))),
        ];
        return sizes is [var only] ? only : sizes.Sum(size => (long)Padded(size));
    }

    private Entry ReadEntry(bool hasLongOffsets)
    {
        var name = ReadName();
        var dimensions = ReadItems(ReadInt);
        var attributes = ReadList(ReadAttribute);
        var type = (DataType)ReadInt();

        // Its size follows, which the dimensions give as well.
        ReadInt();
        var start = hasLongOffsets ? BinaryPrimitives.ReadInt64BigEndian(Take(sizeof(long))) : ReadInt();
        return new(name, dimensions, attributes, type, start);
    }

    private NetCdfAttribute ReadAttribute()
    {
        var name = ReadName();
        var type = (DataType)ReadInt();
        var bytes = Take(checked(ReadInt() * SizeOf(type)));
        return type == DataType.Char
            ? new(name, Encoding.UTF8.GetString(bytes).TrimEnd('\0'), Numbers: [])
            : new(name, Text: null, [.. bytes.ToArray().Chunk(SizeOf(type)).Select(one => NumberIn(one, type))]);
    }

    /// <summary>A list starts with a tag for its kind, which its place in the header already tells.</summary>
    private T[] ReadList<T>(Func<T> read)
    {
        ReadInt();
        return ReadItems(read);
    }

    private T[] ReadItems<T>(Func<T> read)
    {
        List<T> items = [];
        for (var left = ReadInt(); left > 0; left--)
            items.Add(read());
        return [.. items];
    }

    private string ReadName() => Encoding.UTF8.GetString(Take(ReadInt()));

    private int ReadInt() => BinaryPrimitives.ReadInt32BigEndian(Take(sizeof(int)));

    private ReadOnlySpan<byte> Take(int size)
    {
        var taken = _bytes.AsSpan(_position, size);
        _position += Padded(size);
        return taken;
    }

    private sealed record Entry(string Name, int[] Dimensions, NetCdfAttribute[] Attributes, DataType Type, long Start);
}
