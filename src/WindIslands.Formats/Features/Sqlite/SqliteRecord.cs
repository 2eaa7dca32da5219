using System.Buffers.Binary;
using System.Numerics;
using System.Text;

namespace WindIslands.Formats.Features.Sqlite;

/// <summary>SQLite's record format: a header of serial types, and then the values.</summary>
internal static class SqliteRecord
{
    private const int NullType = 0;
    private const int RealType = 7;
    private const int ZeroType = 8;
    private const int OneType = 9;

    /// <summary>From here on, even types are blobs and odd ones text, of a length that the type tells.</summary>
    private const int FirstBlobType = 12;

    private const int LongestVarint = 9;

    /// <summary>The bytes of each serial type below <see cref="FirstBlobType"/>.</summary>
    private static readonly int[] Sizes = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0];

    /// <summary>Each is null, a long, a double, a string or bytes. Those beyond the record's end are null.</summary>
    public static object?[] Values(ReadOnlySpan<byte> record, int columns, Encoding encoding)
    {
        var rest = record;
        var headerBytes = checked((int)TakeVarint(ref rest));
        var types = record[(record.Length - rest.Length)..headerBytes];
        var body = record[headerBytes..];
        var values = new object?[columns];
        for (var column = 0; column < columns && !types.IsEmpty; column++)
        {
            var type = checked((int)TakeVarint(ref types));
            var size = type < FirstBlobType ? Sizes[type] : (type - FirstBlobType) / 2;
            values[column] = ValueOf(type, body[..size], encoding);
            body = body[size..];
        }
        return values;
    }

    /// <summary>Seven bits from each byte while its top bit is set, and all eight from the last.</summary>
    public static long TakeVarint(ref ReadOnlySpan<byte> bytes)
    {
        long value = 0;
        for (var count = 1; ; count++)
        {
            var next = bytes[0];
            bytes = bytes[1..];
            if (count == LongestVarint)
                return (value << 8) + next;
            value = (value << 7) + (next & sbyte.MaxValue);
            if (next <= sbyte.MaxValue)
                return value;
        }
    }

    private static object? ValueOf(int type, ReadOnlySpan<byte> bytes, Encoding encoding) =>
        type switch
        {
            NullType => null,
            < RealType => (long)new BigInteger(bytes, isUnsigned: false, isBigEndian: true),
            RealType => BinaryPrimitives.ReadDoubleBigEndian(bytes),
            ZeroType => 0L,
            OneType => 1L,
            _ => int.IsEvenInteger(type) ? bytes.ToArray() : encoding.GetString(bytes),
        };
}
