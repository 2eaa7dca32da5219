using System.Buffers.Binary;

namespace WindIslands.Formats.Features;

/// <summary>Catches a cut-off or damaged .shp, since the library trusts the lengths and counts in it.</summary>
internal static class ShpLengths
{
    // Sizes and offsets in bytes, from Esri's technical description. The file gives its lengths in 16-bit words.
    private const int WordBytes = 2;
    private const int FileHeaderBytes = 100;
    private const int FileLengthOffset = 24;
    private const int RecordHeaderBytes = 8;
    private const int RecordLengthOffset = 4;
    private const int CountsOffset = 36;
    private const int PointBytes = 16;

    // A type with Z or M values has the number of its plain kind plus 10 or 20.
    private const int TypeStep = 10;
    private const int PolyLine = 3;
    private const int Polygon = 5;
    private const int MultiPoint = 8;

    public static void Check(ReadOnlySpan<byte> shp)
    {
        long words = BinaryPrimitives.ReadInt32BigEndian(shp[FileLengthOffset..]);
        if (words * WordBytes != shp.Length)
            throw new InvalidDataException("The file's length is not the one in its header.");
        var rest = shp[FileHeaderBytes..];
        while (!rest.IsEmpty)
        {
            var length = checked(BinaryPrimitives.ReadInt32BigEndian(rest[RecordLengthOffset..]) * WordBytes);
            CheckCounts(rest.Slice(RecordHeaderBytes, length));
            rest = rest[(RecordHeaderBytes + length)..];
        }
    }

    /// <summary>Lines and polygons count their parts and their points, and a multipoint counts its points.</summary>
    private static void CheckCounts(ReadOnlySpan<byte> record)
    {
        var kind = BinaryPrimitives.ReadInt32LittleEndian(record) % TypeStep;
        var counts = kind switch
        {
            PolyLine or Polygon => 2,
            MultiPoint => 1,
            _ => 0,
        };
        for (var i = 0; i < counts; i++)
        {
            var count = BinaryPrimitives.ReadUInt32LittleEndian(record[(CountsOffset + i * sizeof(uint))..]);
            if (count > record.Length / PointBytes)
                throw new InvalidDataException("A record counts more points than it has room for.");
        }
    }
}
