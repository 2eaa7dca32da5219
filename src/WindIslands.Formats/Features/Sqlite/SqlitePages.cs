using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace WindIslands.Formats.Features.Sqlite;

/// <summary>
/// Walks the table b-trees of an SQLite 3 file, as "Database File Format" at sqlite.org lays them out.
/// </summary>
/// <remarks>A damaged file makes it fail with any kind of exception, but never makes it loop.</remarks>
internal sealed class SqlitePages
{
    private const int FileHeaderBytes = 100;
    private const int PageSizeOffset = 16;
    private const int ReservedBytesOffset = 20;
    private const int EncodingOffset = 56;
    private const int SmallestPage = 512;
    private const int LargestPage = 65_536;

    private const byte InteriorPage = 5;
    private const byte LeafPage = 13;
    private const int CellCountOffset = 3;
    private const int LeafHeaderBytes = 8;
    private const int PageNumberBytes = 4;

    private readonly Stream _stream;
    private readonly int _pageSize;
    private readonly int _usableBytes;

    public SqlitePages(Stream stream)
    {
        var header = new byte[FileHeaderBytes];
        stream.ReadExactly(header);
        int size = ReadUInt16BigEndian(header.AsSpan(PageSizeOffset));
        _stream = stream;
        _pageSize = size == 1 ? LargestPage : size;
        _usableBytes = _pageSize - header[ReservedBytesOffset];
        if (_pageSize < SmallestPage || !int.IsPow2(_pageSize))
            throw new InvalidDataException("Its pages have an impossible size.");
        Encoding = ReadInt32BigEndian(header.AsSpan(EncodingOffset)) switch
        {
            2 => Encoding.Unicode,
            3 => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
    }

    public Encoding Encoding { get; }

    /// <summary>A table's rows, in the order of their ids.</summary>
    public IEnumerable<(long Id, byte[] Record)> Rows(long rootPage)
    {
        HashSet<long> visited = [];
        Stack<long> pending = new([rootPage]);
        while (pending.TryPop(out var number))
        {
            var page = Read(number, visited);
            var start = number == 1 ? FileHeaderBytes : 0;
            var cells = CellOffsets(page, start);
            if (page[start] == LeafPage)
            {
                // Cells that overlap could make a small file yield any amount.
                var room = _usableBytes;
                foreach (var cell in cells)
                    yield return ReadRow(page.AsSpan(cell), visited, ref room);
                continue;
            }

            // The last child is named in the page's header, and the others each in a cell.
            foreach (var offset in cells.Append(start + LeafHeaderBytes).Reverse())
                pending.Push(ReadUInt32BigEndian(page.AsSpan(offset)));
        }
    }

    private static int[] CellOffsets(byte[] page, int start)
    {
        var first =
            start
            + page[start] switch
            {
                LeafPage => LeafHeaderBytes,
                InteriorPage => LeafHeaderBytes + PageNumberBytes,
                _ => throw new InvalidDataException("A page belongs to no table."),
            };
        int count = ReadUInt16BigEndian(page.AsSpan(start + CellCountOffset));
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(cell => (int)ReadUInt16BigEndian(page.AsSpan(first + cell * sizeof(ushort)))),
        ];
    }

    private byte[] Read(long number, HashSet<long> visited)
    {
        if (!visited.Add(number))
            throw new InvalidDataException("A page is used twice.");
        var page = new byte[_pageSize];
        _stream.Position = (number - 1) * _pageSize;
        _stream.ReadExactly(page);
        return page;
    }

    /// <summary>What does not fit its cell goes on in a chain of overflow pages.</summary>
    private (long Id, byte[] Record) ReadRow(ReadOnlySpan<byte> cell, HashSet<long> visited, ref int room)
    {
        var length = SqliteRecord.TakeVarint(ref cell);
        var id = SqliteRecord.TakeVarint(ref cell);
        if (length > Math.Min(_stream.Length, Limits.DocumentBytes))
            throw new InvalidDataException("A row is too long.");

        var record = new byte[length];
        var filled = BytesInCell(record.Length);
        room -= filled;
        if (room < 0)
            throw new InvalidDataException("A page's rows overlap.");
        cell[..filled].CopyTo(record);
        var link = cell[filled..];
        while (filled < record.Length)
        {
            link = Read(ReadUInt32BigEndian(link), visited);
            var count = Math.Min(record.Length - filled, _usableBytes - PageNumberBytes);
            link.Slice(PageNumberBytes, count).CopyTo(record.AsSpan(filled));
            filled += count;
        }
        return (id, record);
    }

    /// <summary>The format's rule, with its X, M and K.</summary>
    private int BytesInCell(int length)
    {
        var most = _usableBytes - 35;
        var least = (_usableBytes - 12) * 32 / 255 - 23;
        if (length <= most)
            return length;
        var fillingLastPage = least + (length - least) % (_usableBytes - PageNumberBytes);
        return fillingLastPage <= most ? fillingLastPage : least;
    }
}
