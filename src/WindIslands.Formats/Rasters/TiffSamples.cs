using System.Text;
using BitMiracle.LibTiff.Classic;

namespace WindIslands.Formats.Rasters;

/// <summary>Decodes the tiles or the rows of a TIFF in which some cells lie, and no others.</summary>
internal sealed class TiffSamples(Tiff tiff, FaultFactory fault)
{
    /// <summary>The library gives zeros for some of the others, such as ZSTD.</summary>
    private static readonly Compression[] Readable =
    [
        Compression.NONE,
        Compression.LZW,
        Compression.DEFLATE,
        Compression.ADOBE_DEFLATE,
        Compression.PACKBITS,
    ];

    /// <summary>Of the first band, row by row. NaN in a tile or a strip that a sparse file leaves out.</summary>
    public double[] At(int[] columns, int[] rows)
    {
        var compression = tiff.Number(TiffTag.COMPRESSION);
        var name = compression switch
        {
            50000 => "ZSTD",
            34887 => "LERC",
            34925 => "LZMA",
            _ => $"{(Compression)compression}",
        };
        var predictor = (Predictor?)tiff.GetField(TiffTag.PREDICTOR)?[0].ToInt();

        // The library fails on the one, and gives nonsense for the other.
        var hasOddPredictor =
            (predictor == Predictor.HORIZONTAL && tiff.Number(TiffTag.BITSPERSAMPLE) == 64)
            || (predictor == Predictor.FLOATINGPOINT && tiff.IsBigEndian());
        if (!Readable.Contains((Compression)compression) || hasOddPredictor)
            throw fault(
                $"its compression, {name}{(hasOddPredictor ? " with this predictor" : "")}, cannot be read. "
                    + "Export it with plain DEFLATE or LZW, as by gdal_translate -co COMPRESS=DEFLATE."
            );

        var (isTiled, sample) = (tiff.IsTiled(), Decoder());
        var width = tiff.Number(isTiled ? TiffTag.TILEWIDTH : TiffTag.IMAGEWIDTH);
        var height = (int)
            Math.Min((uint)tiff.Number(isTiled ? TiffTag.TILELENGTH : TiffTag.ROWSPERSTRIP), int.MaxValue);
        var isInterleaved = (PlanarConfig)tiff.Number(TiffTag.PLANARCONFIG) == PlanarConfig.CONTIG;
        var step = tiff.Number(TiffTag.BITSPERSAMPLE) / 8 * (isInterleaved ? tiff.Number(TiffTag.SAMPLESPERPIXEL) : 1);
        if ((long)width * step * (isTiled ? height : 1) > Limits.DocumentBytes)
            throw fault("a tile or a row of it is too large. Export it in tiles, as by gdal_translate -co TILED=YES.");

        var buffer = new byte[width * step * (isTiled ? height : 1)];

        // Not the sizes, which the library makes up for the blocks that an uncompressed file leaves out.
        var offsets = tiff.GetField(TiffTag.STRIPOFFSETS)[0].TolongArray();
        var values = new double[columns.Length * rows.Length];
        Array.Fill(values, double.NaN);
        var blocksAcross = columns.Index().ToLookup(column => column.Item / width);
        foreach (var down in rows.Index().OrderBy(row => row.Item).GroupBy(row => row.Item / height))
        foreach (var across in blocksAcross)
        {
            var block = isTiled ? tiff.ComputeTile(across.Key * width, down.Key * height, 0, 0) : down.Key;
            if (offsets[block] == 0)
                continue;
            var isRead = !isTiled || tiff.ReadEncodedTile(block, buffer, 0, buffer.Length) == buffer.Length;
            var next = down.Key * height;
            foreach (var row in down)
            {
                // A strip can be the whole image, and can only be decoded from its start.
                while (isRead && !isTiled && next <= row.Item)
                    isRead = tiff.ReadScanline(buffer, next++);
                if (!isRead)
                    throw new InvalidDataException();
                var start = isTiled ? row.Item % height * width : 0;
                foreach (var column in across)
                    values[row.Index * columns.Length + column.Index] = sample(
                        buffer,
                        (start + column.Item % width) * step
                    );
            }
        }
        return values;
    }

    private Func<byte[], int, double> Decoder() =>
        ((SampleFormat)tiff.Number(TiffTag.SAMPLEFORMAT), tiff.Number(TiffTag.BITSPERSAMPLE)) switch
        {
            (SampleFormat.UINT, 8) => (bytes, at) => bytes[at],
            (SampleFormat.UINT, 16) => (bytes, at) => BitConverter.ToUInt16(bytes, at),
            (SampleFormat.UINT, 32) => (bytes, at) => BitConverter.ToUInt32(bytes, at),
            (SampleFormat.INT, 8) => (bytes, at) => (sbyte)bytes[at],
            (SampleFormat.INT, 16) => (bytes, at) => BitConverter.ToInt16(bytes, at),
            (SampleFormat.INT, 32) => (bytes, at) => BitConverter.ToInt32(bytes, at),
            (SampleFormat.IEEEFP, 32) => (bytes, at) => BitConverter.ToSingle(bytes, at),
            (SampleFormat.IEEEFP, 64) => BitConverter.ToDouble,
            var (_, bits) => throw fault($"its kind of {bits}-bit values cannot be read. Export it as Float32."),
        };
}

internal static class TiffFields
{
    public static int Number(this Tiff tiff, TiffTag tag) => tiff.GetFieldDefaulted(tag)?[0].ToInt() ?? 0;

    public static string? Text(this Tiff tiff, TiffTag tag) =>
        tiff.GetField(tag) is [.., var text] ? Encoding.UTF8.GetString(text.GetBytes()).TrimEnd('\0') : null;

    public static double[] Doubles(this Tiff tiff, TiffTag tag) => tiff.GetField(tag)?[^1].ToDoubleArray() ?? [];
}
