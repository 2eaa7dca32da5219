using System.IO.Compression;
using System.Runtime.InteropServices;

namespace WindIslands.Search.Studies;

/// <summary>
/// Single-precision numbers as zlib blocks of up to 2²⁰ each. A block holds the lowest bytes of all its numbers, then
/// the next, and so on, since bytes of one place compress far better together.
/// </summary>
internal static class PackedFloats
{
    private const int BlockLength = 1 << 20;
    private const int BitsPerByte = 8;

    public static byte[][] Pack(float[] values)
    {
        var blocks = new byte[BlocksOf(values)][];
        var planes = new byte[Math.Min(BlockLength, values.Length) * sizeof(float)];
        for (var block = 0; block < blocks.Length; block++)
        {
            var bits = BitsOf(values, block);
            for (var plane = 0; plane < sizeof(float); plane++)
            {
                for (var i = 0; i < bits.Length; i++)
                    planes[plane * bits.Length + i] = (byte)(bits[i] >> (plane * BitsPerByte));
            }
            using var packed = new MemoryStream();
            using (var zlib = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = 2 }))
                zlib.Write(planes, 0, bits.Length * sizeof(float));
            blocks[block] = packed.ToArray();
        }
        return blocks;
    }

    /// <param name="values">All zero, and as many as were packed.</param>
    /// <exception cref="InvalidDataException">The blocks are damaged.</exception>
    public static void Unpack(byte[][] blocks, float[] values)
    {
        if (blocks.Length != BlocksOf(values))
            throw new InvalidDataException("The stored study is damaged: one of its grids is incomplete.");
        var planes = new byte[Math.Min(BlockLength, values.Length) * sizeof(float)];
        for (var block = 0; block < blocks.Length; block++)
        {
            var bits = BitsOf(values, block);
            var length = bits.Length * sizeof(float);
            using var zlib = new ZLibStream(new MemoryStream(blocks[block]), CompressionMode.Decompress);
            if (zlib.ReadAtLeast(planes, length, throwOnEndOfStream: false) != length || zlib.ReadByte() >= 0)
                throw new InvalidDataException("The stored study is damaged: one of its grids has the wrong size.");
            for (var plane = 0; plane < sizeof(float); plane++)
            {
                for (var i = 0; i < bits.Length; i++)
                    bits[i] |= (uint)planes[plane * bits.Length + i] << (plane * BitsPerByte);
            }
        }
    }

    private static int BlocksOf(float[] values) => (values.Length + BlockLength - 1) / BlockLength;

    private static Span<uint> BitsOf(float[] values, int block)
    {
        var first = block * BlockLength;
        return MemoryMarshal.Cast<float, uint>(values.AsSpan(first, Math.Min(BlockLength, values.Length - first)));
    }
}
