using WindIslands.Farm.Layouts;
using static System.Buffers.Binary.BinaryPrimitives;

namespace WindIslands.Formats.Features;

/// <summary>
/// One geometry of a GeoPackage: a header, and then ISO's well-known binary. NetTopologySuite's reader would refuse
/// a whole layer for one bad ring, and sets no limit on nesting.
/// </summary>
internal sealed class GeoPackageGeometry(byte[] blob, FaultFactory fault)
{
    private const int HeaderBytes = 8;
    private const int FlagsOffset = 3;
    private const int EnvelopeFlags = 0b1110;

    /// <summary>A type has this much added for Z, twice as much for M, and three times for both.</summary>
    private const int DimensionStep = 1000;

    /// <summary>The numbers in each kind of envelope, and in a position of each kind of type.</summary>
    private static readonly int[] EnvelopeNumbers = [0, 4, 6, 6, 8];
    private static readonly int[] PositionNumbers = [2, 3, 3, 4];

    private readonly List<Feature> _parts = [];
    private int _offset;
    private bool _isBigEndian;

    private enum Kind
    {
        Point = 1,
        LineString,
        Polygon,
        MultiPoint,
        MultiLineString,
        MultiPolygon,
        Collection,
    }

    public List<Feature> Read()
    {
        if (!blob.AsSpan().StartsWith("GP"u8))
            throw new InvalidDataException("A geometry lacks its header.");
        _offset = HeaderBytes + EnvelopeNumbers[(blob[FlagsOffset] & EnvelopeFlags) >> 1] * sizeof(double);
        AddParts(depth: 0);
        return _parts;
    }

    private void AddParts(int depth)
    {
        if (depth > Limits.Nesting)
            throw fault($"{Limits.Passed("levels of nesting", Limits.Nesting)}. Export single parts.");
        _isBigEndian = Take(1)[0] == 0;
        var (dimensions, kind) = Math.DivRem(Whole(), DimensionStep);
        var numbers = PositionNumbers[dimensions];
        switch ((Kind)kind)
        {
            case Kind.Point:
                // An empty point has no numbers for its coordinates.
                if (Position(numbers) is { X: not double.NaN } point)
                    _parts.Add(Feature.At(point));
                break;
            case Kind.LineString:
                _parts.Add(Feature.Line(Chain(numbers)));
                break;
            case Kind.Polygon:
                _parts.Add(Feature.Polygon(Repeated(() => Chain(numbers))));
                break;
            case >= Kind.MultiPoint and <= Kind.Collection:
                for (var left = Whole(); left > 0; left--)
                    AddParts(depth + 1);
                break;
            default:
                throw fault(
                    "it holds curves or surfaces. Export it as lines or polygons, as with ogr2ogr -nlt "
                        + "CONVERT_TO_LINEAR."
                );
        }
    }

    private Point[] Chain(int numbers) => Repeated(() => Position(numbers));

    /// <summary>A count, and so many items. It is not trusted with the size of the array.</summary>
    private T[] Repeated<T>(Func<T> read)
    {
        List<T> items = [];
        for (var left = Whole(); left > 0; left--)
            items.Add(read());
        return [.. items];
    }

    private Point Position(int numbers)
    {
        var bytes = Take(numbers * sizeof(double));
        return new(Real(bytes), Real(bytes[sizeof(double)..]));
    }

    private double Real(ReadOnlySpan<byte> bytes) =>
        _isBigEndian ? ReadDoubleBigEndian(bytes) : ReadDoubleLittleEndian(bytes);

    private uint Whole() =>
        _isBigEndian ? ReadUInt32BigEndian(Take(sizeof(uint))) : ReadUInt32LittleEndian(Take(sizeof(uint)));

    private ReadOnlySpan<byte> Take(int count)
    {
        _offset += count;
        return blob.AsSpan(_offset - count, count);
    }
}
